import type { Class } from "../../annotation/class.js";
import { inheritedMetadata } from "../../annotation/metadata.js";
import { isObject } from "../../bean/copy-value.js";
import type { Need, Recipe } from "../../bean/recipe.js";
import type { Source } from "../../container/binding.js";
import { argumentsOf, classSource } from "../../container/class-source.js";
import { BeanwireError, failureAt } from "../../errors/beanwire-error.js";
import { isThenable } from "../../injection/release.js";
import type { BeanDefinition } from "../model.js";
import type { Name } from "../placeholders.js";
import { problemAt, quote } from "../problems.js";
import { locate } from "../source.js";
import { type Context, classNamed } from "./context.js";
import { declaredKind } from "./member-facts.js";
import { methodOf, unknownMethod } from "./methods.js";
import type { Part } from "./parts.js";
import { type Target, misfitOf, produce } from "./produce.js";
import type { ValueReader } from "./value-reader.js";

/** How a bean comes to be: the part of its recipe before its steps. */
export type Construction = Pick<Source, "type" | "args" | "make" | "hidden" | "sync">;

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

function instanceFactory(factory: Part, id: string, name: Name): Maker {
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
    if (bean.flawed) return undefined;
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
): (readonly [Part, Target])[] {
  const declared = Array.isArray(maker?.parameters) ? (maker.parameters as unknown[]) : [];
  return bean.args.map((argument, position) => {
    const { index = position, place, value } = argument;
    const member = `argument ${index} of ${id}`;
    if (
      index !== position &&
      (bean.args[position - 1]?.index ?? position - 1) === position - 1 &&
      !bean.flawed
    ) {
      const problem = `The bean ${quote(id)} has an argument ${index}, but no argument ${position}.`;
      problems.add(place, problem, "Give every argument before it; null is a value too.");
    }
    const known = problems.count;
    const part = values.read(value, member);
    const target = { kind: declaredKind(declared[index]) };
    const misfit = maker && problems.count === known ? misfitOf(part, target) : undefined;
    if (misfit) problems.addError(misfit.place, misfit.errorFor(member));
    return [part, target];
  });
}

/** Keeps what the user's code throws out of the message, since it may quote a setting. */
function secretly(
  make: NonNullable<Recipe["make"]>,
  bean: BeanDefinition,
  id: string,
): Recipe["make"] {
  const fail = (error: unknown): never => {
    throw failureAt(`${id} (${locate(bean.place)})`, error, true);
  };
  return (needs) => {
    try {
      const made = make(needs);
      return bean.factoryMethod && isThenable(made) ? made.then(undefined, fail) : made;
    } catch (error) {
      return fail(error);
    }
  };
}

/** A factory may make any value, but only an object can be given properties. */
function objectOnly(
  make: NonNullable<Recipe["make"]>,
  bean: BeanDefinition,
  id: string,
): NonNullable<Recipe["make"]> {
  const check = (made: unknown): unknown => {
    if (isObject(made)) return made;
    const problem = `The factory method of ${quote(id)} returned no object to set properties on.`;
    throw problemAt(bean.factoryMethod!.place, problem, "Make it return the bean.");
  };
  return (needs) => {
    const made = make(needs);
    return isThenable(made) ? made.then(check) : check(made);
  };
}

/** A bean with no arguments is made as its class declares, once `before` are there. */
function declaredConstruction(
  type: Class,
  before: readonly Need[],
  bean: BeanDefinition,
  { problems }: Context,
): Construction | undefined {
  try {
    const source = classSource(type);
    const own = argumentsOf(source);
    if (before.length === 0) return source;
    const make: Source["make"] = (all) => new type(...(all.slice(before.length) as never[]));
    return { ...source, args: [...before, ...own], make: source.make ?? make, sync: true };
  } catch (cause) {
    if (!(cause instanceof BeanwireError) || cause.code !== "UNKNOWN_TYPE") throw cause;
    if (bean.flawed) return undefined;
    const problem = `The constructor of ${type.name} takes arguments, and the bean gives none.`;
    const fix = "Give them here, or declare them on the class with @Bean({ args }).";
    return problems.add(bean.place, problem, fix, { cause });
  }
}

/** How to make the bean, or `undefined` if that was reported. `id` names it in messages. */
export function constructionOf(
  bean: BeanDefinition,
  id: string,
  values: ValueReader,
  context: Context,
): Construction | undefined {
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
      args.map(([part, target]) => produce(part, target, all)),
      all,
    );
  if (!type && bean.properties.length > 0) make = objectOnly(make, bean, id);
  return {
    type,
    args: needs,
    make: values.isSecret ? secretly(make, bean, id) : make,
    sync: !!type,
  };
}
