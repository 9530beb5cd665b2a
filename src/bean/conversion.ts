// class-transformer converts members, but never touches the bean: it writes into a stand-in.
import { plainToClassFromExist } from "class-transformer";
import type { Members } from "../annotation/annotation-types.js";
import { type AbstractClass, classOf } from "../annotation/class.js";
import { isPlainObject } from "../annotation/members.js";
import { failureAt } from "../errors/beanwire-error.js";
import { copyValue, isObject } from "./copy-value.js";
import { writerOf } from "./property-writer.js";
import { setterMethodOf } from "./setter-method.js";
import { mayConvert } from "./transformer-metadata.js";

type Fill = (value: unknown) => unknown;

const NOTHING = {};

/** Whether class-transformer would damage the value: it clones instances and empties maps. */
function isOpaque(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isOpaque);
  return isObject(value) && !isPlainObject(value) && classOf(value) !== Date;
}

/** What class-transformer reads: it finds the decorators through `constructor`. */
function inputFor(type: AbstractClass): Record<string, unknown> {
  return Object.create({ constructor: type }) as Record<string, unknown>;
}

/** The property that each member goes to after `@Expose({ name })`; none after `@Exclude`. */
export function propertiesOf(type: AbstractClass, names: readonly string[]): Map<string, string> {
  if (!mayConvert(type)) return new Map(names.map((name) => [name, name]));
  const properties = new Map<string, string>();
  const input = inputFor(type);
  let lastRead: string | undefined;
  for (const name of names) {
    Object.defineProperty(input, name, { enumerable: true, get: () => void (lastRead = name) });
  }
  const standIn = new Proxy(NOTHING, {
    get: (_, name) => (name === "constructor" ? {} : undefined),
    set(_, property: string) {
      if (lastRead !== undefined) properties.set(lastRead, property);
      lastRead = undefined;
      return true;
    },
  });
  // With this option, an undefined member is passed on without running any @Transform.
  plainToClassFromExist(standIn, input, { exposeDefaultValues: true });
  return properties;
}

function withoutOpaque(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutOpaque);
  if (!isPlainObject(value)) return copyValue(value);
  const entries = Object.entries(value).filter(([, item]) => !isOpaque(item));
  return Object.fromEntries(entries.map(([name, item]) => [name, withoutOpaque(item)]));
}

/** Adds to a nested result what class-transformer cannot: opaque values and `setName()` calls. */
function complete(given: unknown, result: unknown, fill: Fill): void {
  if (Array.isArray(given) && Array.isArray(result)) {
    given.forEach((item, index) => complete(item, result[index], fill));
  }
  if (!isPlainObject(given) || !isObject(result)) return;
  const names = Object.keys(given);
  const properties = isPlainObject(result) ? undefined : propertiesOf(classOf(result), names);
  for (const [name, property] of properties ?? names.map((same) => [same, same] as const)) {
    const converted: unknown = Object.getOwnPropertyDescriptor(result, property)?.value;
    const callSetter = properties && setterMethodOf(result, property) && writerOf(result, property);
    // class-transformer drops a key such as `valueOf`, taking it for a method.
    if (!properties && name in Object.prototype) Reflect.set(result, name, fill(given[name]));
    else if (isOpaque(given[name])) writerOf(result, property, "assign")(result, fill(given[name]));
    else complete(given[name], converted, fill);
    if (callSetter && converted !== undefined && !isOpaque(given[name])) {
      Reflect.deleteProperty(result, property);
      callSetter(result, converted);
    }
  }
}

/**
 * The value for each property, in the members' order, after `@Type` and `@Transform`. `fill` makes
 * the value of what is not converted. A `secret` conversion was given a setting.
 */
export function convertMembers(
  type: AbstractClass,
  members: Members,
  properties: ReadonlyMap<string, string>,
  fill: Fill,
  secret: boolean,
): Map<string, unknown> {
  if (!mayConvert(type)) return new Map(Object.entries(fill(members) as Members));
  const input = inputFor(type);
  const values = new Map<string, unknown>();
  const unconverted = new Set<string>();
  for (const [name, value] of Object.entries(members)) {
    const property = properties.get(name);
    const opaque = isOpaque(value);
    if (name !== "then" || !opaque) input[name] = opaque ? fill(value) : withoutOpaque(value);
    if (property === undefined) continue;
    values.set(property, opaque ? fill(value) : undefined);
    if (opaque) unconverted.add(property);
  }
  let current = "";
  const standIn = new Proxy(NOTHING, {
    get(_, name: string) {
      if (name === "constructor") return { prototype: {} };
      current = name;
      // class-transformer passes over a property that holds a function.
      return unconverted.has(name) ? fill : undefined;
    },
    set: (_, property: string, value) => !!values.set(property, value),
  });
  try {
    plainToClassFromExist(standIn, input, { exposeUnsetFields: false });
    for (const [name, property] of properties) {
      if (!unconverted.has((current = property))) {
        complete(members[name], values.get(property), fill);
      }
    }
  } catch (error) {
    throw failureAt(`${type.name}.${current}`, error, secret);
  }
  return values;
}

/** Whether converting gave back what it was given, so that a copy serves as well next time. */
export function isUnchanged(given: unknown, result: unknown): boolean {
  if (isOpaque(given)) return true;
  if (!isObject(given) || !isObject(result)) return Object.is(given, result);
  if (classOf(given) !== classOf(result) || Object.isFrozen(result)) return false;
  if (given instanceof Date) return +given === +result;
  const names = Object.keys({ ...given, ...result });
  return names.every((name) => isUnchanged(Reflect.get(given, name), Reflect.get(result, name)));
}
