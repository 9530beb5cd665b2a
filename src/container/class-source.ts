import type { Class } from "../annotation/class.js";
import type { Need } from "../bean/recipe.js";
import type { Source } from "./binding.js";
import { constructorNeeds } from "./decorators/parameters.js";
import { tsyringeSource } from "./tsyringe/foreign-classes.js";

const sources = new WeakMap<Class, Source>();
const constructors = new WeakMap<Class, readonly Need[]>();

/** How an instance of the class is made, when nothing but the class is given. */
export function classSource(type: Class): Source {
  let source = sources.get(type);
  source ??= tsyringeSource(type) ?? { label: type.name, type, steps: [] };
  sources.set(type, source);
  return source;
}

/** What the source's constructor or `make` receives. */
export function argumentsOf({ args, make, type }: Source): readonly Need[] {
  if (args || make) return args ?? [];
  const needs = constructors.get(type!) ?? constructorNeeds(type!);
  constructors.set(type!, needs);
  return needs;
}
