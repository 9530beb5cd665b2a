import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { descriptorOf } from "../core/descriptors.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { setterOfProperty } from "../core/property-names.js";
import { describeBean } from "./describe-bean.js";

/** The built-ins that keep their data out of their fields, and so would give no members. */
const WITHOUT_FIELDS = [
  "Array",
  "Map",
  "Set",
  "Date",
  "Promise",
  "FormData",
  "Headers",
  "URLSearchParams",
];

/**
 * The value of a readable property: that of its field or accessor, or of `getName()` or `isName()`.
 */
export function readProperty(bean: object, name: string): unknown {
  const own = descriptorOf(bean, name);
  if (own && !own.isMethod && (own.get ?? "value" in own)) return Reflect.get(bean, name);
  const suffix = setterOfProperty(name)?.slice("set".length);
  const getter: unknown = Reflect.get(bean, `get${suffix}`) ?? Reflect.get(bean, `is${suffix}`);
  return typeof getter === "function" ? getter.call(bean) : undefined;
}

/** What the property holds. A getter may refuse to be read before it was written. */
export function currentValue(bean: object, property: string): unknown {
  try {
    return readProperty(bean, property);
  } catch {
    return undefined;
  }
}

/** An instance as members: its fields, and those of its getters that `type` can write. */
export function membersOfInstance(instance: object, type: Class): Members {
  const tag = Object.prototype.toString.call(instance).slice(8, -1);
  if (WITHOUT_FIELDS.includes(tag)) {
    throw new BeanwireError(
      "INVALID_VALUE",
      `The members of createBean(${type.name}) are given as a ${tag}.`,
      "Pass an object: await a promise, and read entries with Object.fromEntries().",
    );
  }
  const members: Record<string, unknown> = { ...instance };
  const hidden = describeBean(instance).filter(
    ({ name, readable }) => readable && !Object.hasOwn(instance, name),
  );
  if (hidden.length === 0) return members;
  // Only an instance shows a class's fields.
  const taken = describeBean(instance instanceof type ? instance : new type());
  for (const { name } of hidden) {
    if (taken.some((one) => one.writable && one.name === name)) {
      members[name] = readProperty(instance, name);
    }
  }
  return members;
}
