import { type Class, classOf } from "../annotation/class.js";
import { isObject } from "../bean/copy-value.js";
import { type Need, type Recipe, planWith } from "../bean/recipe.js";
import type { Plan } from "../injection/plan.js";
import type { Source } from "./binding.js";
import { constructorNeeds } from "./decorators/parameters.js";
import { warnIfBeanIsLost } from "./lost-bean.js";
import { tsyringeSource } from "./tsyringe/foreign-classes.js";

interface ClassSource extends Source {
  /** What the constructor declares, once that has been read. */
  declared?: readonly Need[];
  /** The class's other sources, by how many of its last arguments the caller gives. */
  partial?: Map<number, Source>;
}

const sources = /* @__PURE__ */ new WeakMap<Class, ClassSource>();

/** How an instance of the class is made, when nothing but the class is given. */
export function classSource(type: Class): Source {
  let source = sources.get(type);
  if (!source) {
    warnIfBeanIsLost(type);
    source = tsyringeSource(type) ?? { label: type.name, type, steps: [], declared: undefined };
    sources.set(type, source);
  }
  return source;
}

/**
 * The same when the caller gives the last `extraCount` arguments. With `Infinity`, only the
 * parameters that annotations or `args` name are left.
 */
export function partialSource(type: Class, extraCount: number): Source {
  const whole: ClassSource = classSource(type);
  if (extraCount === 0 || whole.make) return whole;
  const known = (whole.partial ??= new Map<number, Source>());
  const source = known.get(extraCount) ?? { ...whole, args: constructorNeeds(type, extraCount) };
  known.set(extraCount, source);
  return source;
}

/** What the source's constructor or `make` receives. */
export function argumentsOf({ args, make, type }: Source): readonly Need[] {
  if (args || make) return args ?? [];
  const source: ClassSource = classSource(type!);
  return (source.declared ??= constructorNeeds(type!));
}

/** The steps for the source's bean. Before there is one, its class stands in for it. */
export function planFor(source: Source, instance?: unknown): Plan {
  if (source.skipsInjection) return source.steps;
  const type = isObject(instance) ? classOf(instance) : source.type;
  return type ? planWith(source as Recipe, type) : source.steps;
}
