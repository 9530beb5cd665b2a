import { recipeOfClass } from "../../container/internals.js";
import type { BindingRecipe } from "../../container/registry/binding.js";
import { argumentsOf } from "../../container/registry/class-recipe.js";
import type { Class } from "../../core/annotation/class.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isThenable } from "../../core/injection/read-safely.js";
import { isObject } from "../../core/is-object.js";
import type { Need, Recipe } from "../../core/recipe.js";
import { inheritedMetadata } from "../../interop/reflect/metadata.js";
import type { BeanDefinition, Callback, Value } from "../model.js";
import type { Name } from "../placeholders.js";
import { problemAt, quote } from "../problems.js";
import { type Context, classNamed } from "./context.js";
import { declaredKind } from "./member-facts.js";
import { methodOf, unknownMethod } from "./methods.js";
import { Misfit } from "./misfit.js";
import { type Target, misfitOf, produce, tryProduce } from "./produce.js";
import type { ValueReader } from "./value-reader.js";
import type { ValueSpec } from "./value-specs.js";

/** How a bean is instantiated: the part of its recipe that runs before its steps. */
export type Construction = Pick<BindingRecipe, "type" | "args" | "make" | "sync">;

/** A constructor or factory method. */
interface Maker {
  /** Set where the bean is known to be an instance of it. */
  readonly type?: Class;
  readonly call: (args: unknown[], needs: readonly unknown[]) => unknown;
  /** Design metadata for its parameters. */
  readonly parameters?: unknown;
}

function staticFactory(type: Class, name: Name, { problems }: Context): Maker | undefined {
  const method = methodOf(type, name.text);
  if (!method) {
    return problems.addError(name.place, unknownMethod(type, type.name, name, "factory method"));
  }
  const parameters: unknown = inheritedMetadata("design:paramtypes", type, name.text);
  return { call: (args) => method.apply(type, args), parameters };
}

function instanceFactory(factory: ValueSpec, id: string, name: Name): Maker {
  const call: Maker["call"] = (args, needs) => {
    const bean = produce(factory, {}, needs);
    const method = methodOf(bean, name.text);
    if (!method) throw unknownMethod(bean, `the bean ${quote(id)}`, name, "factory method");
    return method.apply(bean, args);
  };
  return { call };
}

function makerOf(
  bean: BeanDefinition,
  id: string,
  values: ValueReader,
  context: Context,
): Maker | undefined {
  const { className, factoryBean, factoryMethod, place } = bean;
  const type = className && classNamed(className, context);
  const method = factoryMethod && context.placeholders.name(factoryMethod);
  if (factoryBean && factoryMethod) {
    const factory = values.refer(factoryBean, `the factory of ${id}`);
    return factory && method && instanceFactory(factory, factoryBean.text, method);
  }
  if (factoryBean || !className) {
    if (bean.hasProblems) return undefined;
    const [lacking, fix] = factoryBean
      ? ["factory method", "Name the method of its factory bean that makes it."]
      : ["class", "Give it a class, a parent with one or a factory bean; or make it abstract."];
    return context.problems.add(place, `The bean ${quote(id)} has no ${lacking}.`, fix);
  }
  if (factoryMethod) return type && method && staticFactory(type, method, context);
  if (!type) return undefined;
  const parameters: unknown = bean.args.length > 0 && inheritedMetadata("design:paramtypes", type);
  return { type, call: (args) => new type(...(args as never[])), parameters };
}

function readArguments(
  bean: BeanDefinition,
  id: string,
  maker: Maker | undefined,
  values: ValueReader,
  { problems }: Context,
): (readonly [ValueSpec, Target])[] {
  const declared = Array.isArray(maker?.parameters) ? (maker.parameters as unknown[]) : [];
  return bean.args.map((argument, position) => {
    const { index = position, place, value } = argument;
    const member = `argument ${index} of ${id}`;
    const isFirstGap =
      index !== position && (bean.args[position - 1]?.index ?? position - 1) === position - 1;
    if (isFirstGap && !bean.hasProblems) {
      const problem = `The bean ${quote(id)} has an argument ${index}, but no argument ${position}.`;
      problems.add(place, problem, "Give every argument before it; null is a value too.");
    }
    const problemsBefore = problems.count;
    const spec = values.read(value, member);
    const target = { kind: declaredKind(declared[index]) };
    const misfit = maker && problems.count === problemsBefore ? misfitOf(spec, target) : undefined;
    if (misfit) problems.addError(misfit.place, misfit.errorFor(member));
    return [spec, target];
  });
}

function isRequired(callback: Callback | undefined): boolean {
  return !!callback?.text && !callback.optional && callback.text !== "(inferred)";
}

/** A factory may return any value, but setting a property or calling a method takes an object. */
function requiringObject(
  make: NonNullable<Recipe["make"]>,
  bean: BeanDefinition,
  id: string,
): NonNullable<Recipe["make"]> {
  const check = (made: unknown): unknown => {
    const isNothing = made === null || made === undefined;
    if (isObject(made) || (!isNothing && bean.properties.length === 0)) return made;
    const purpose = bean.properties.length > 0 ? "set properties on" : "call a method of";
    const problem = `The factory method of ${quote(id)} returned ${isNothing ? `${made}: ` : ""}no object to ${purpose}.`;
    throw problemAt(bean.factoryMethod!.place, problem, "Make it return the bean.");
  };
  return (needs) => {
    const made = make(needs);
    return isThenable(made) ? made.then(check) : check(made);
  };
}

/** Wraps `make` so that `note` sees each bean, after any promise for it has resolved. */
function notingProduct(
  make: NonNullable<Recipe["make"]>,
  id: string,
  note: Context["noteProduct"],
): NonNullable<Recipe["make"]> {
  const pass = (made: unknown): unknown => {
    note(id, made);
    return made;
  };
  return (needs) => {
    const made = make(needs);
    return made instanceof Promise ? made.then(pass) : pass(made);
  };
}

/**
 * Where the file gives no arguments, the class's own declarations do. `before` holds the needs of
 * `depends-on`, which are built but not passed.
 */
function declaredConstruction(
  type: Class,
  before: readonly Need[],
  bean: BeanDefinition,
  { problems }: Context,
): Construction | undefined {
  try {
    const recipe = recipeOfClass(type);
    const own = argumentsOf(recipe);
    if (before.length === 0) return recipe;
    const make: BindingRecipe["make"] = (all) => new type(...(all.slice(before.length) as never[]));
    return { ...recipe, args: [...before, ...own], make: recipe.make ?? make, sync: true };
  } catch (cause) {
    if (!(cause instanceof BeanwireError) || cause.code !== "UNKNOWN_TYPE") throw cause;
    if (bean.hasProblems) return undefined;
    const problem = `The constructor of ${type.name} takes arguments, and the bean gives none.`;
    const fix = "Give them here, or declare them on the class with @Bean({ args }).";
    return problems.add(bean.place, problem, fix, { cause });
  }
}

/**
 * A bean of the `util` namespace. As in Spring, its text stays text unless the file names a type.
 */
function collectionConstruction(
  collection: Value,
  id: string,
  values: ValueReader,
  { problems }: Context,
): Construction {
  const problemsBefore = problems.count;
  const [spec, target] = [values.read(collection, id), { keepsText: true }];
  const misfit = problems.count === problemsBefore ? misfitOf(spec, target) : undefined;
  if (misfit) problems.addError(misfit.place, misfit.errorFor(id));
  return {
    args: values.needs,
    make: (needs: readonly unknown[]) => produce(spec, target, needs),
    sync: true,
  };
}

/** How to make the bean, or `undefined` if that was reported. `id` names it in messages. */
export function constructionOf(
  bean: BeanDefinition,
  id: string,
  values: ValueReader,
  context: Context,
): Construction | undefined {
  if (bean.collection) return collectionConstruction(bean.collection, id, values, context);
  const maker = makerOf(bean, id, values, context);
  const args = readArguments(bean, id, maker, values, context);
  // The container builds whatever a constructor needs first, which is all that depends-on asks.
  for (const other of bean.dependsOn) values.refer(other, `the depends-on of ${id}`);
  if (!maker) return undefined;
  const { type, call } = maker;
  const { needs } = values;
  if (type && args.length === 0) return declaredConstruction(type, needs, bean, context);
  let make: Recipe["make"] = (all) =>
    call(
      args.map(([spec, target], index) => {
        const value = tryProduce(spec, target, all);
        if (value instanceof Misfit) throw value.errorFor(`argument ${index} of ${id}`);
        return value;
      }),
      all,
    );
  if (!type && (bean.properties.length > 0 || isRequired(bean.init) || isRequired(bean.destroy))) {
    make = requiringObject(make, bean, id);
  }
  if (!type && bean.id) make = notingProduct(make, bean.id.text, context.noteProduct);
  return {
    type,
    args: needs,
    make,
    sync: !!type,
  };
}
