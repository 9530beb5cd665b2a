// Applies `@Type` and `@Transform` for wiring files, which do the typing and writing themselves.
import type { Members } from "../../core/annotation/annotation-types.js";
import { type AbstractClass, type Class, classOf } from "../../core/annotation/class.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { copyValue } from "../../core/copy-value.js";
import { failureAt } from "../../core/errors/beanwire-error.js";
import { isObject } from "../../core/is-object.js";
import { type Converter, convertMember } from "../../values/member-conversion.js";
import { routesOf } from "../../values/routes.js";
import { MemberWriter } from "../../values/write-members.js";

const OPTIONS = { unmatched: "assign" } as const;

/** Makes the beans under `@Type` with `new` alone, as there is no container to inject them. */
class UninjectedWriter extends MemberWriter {
  override make(type: Class, members: Members): object {
    const bean = new type();
    void this.write(bean, routesOf(type, members, OPTIONS), members);
    return bean;
  }
}

/**
 * The value for each of the `properties`, after `@Type` and `@Transform`. `fill` replaces a
 * placeholder object with its bean, which is then not converted.
 */
export function convertMembers(
  type: AbstractClass,
  given: Members,
  properties: ReadonlyMap<string, string>,
  fill: (value: unknown) => unknown,
): Map<string, unknown> {
  const beans: unknown[] = [];
  const members = copyValue(given, (instance) => {
    const bean = fill(instance);
    if (bean !== instance) beans.push(bean);
    return bean;
  }) as Members;
  const converter: Converter = new UninjectedWriter({}, OPTIONS, undefined, {
    beans,
    settings: [],
  });
  const values = new Map<string, unknown>();
  for (const route of routesOf(type, members, OPTIONS)) {
    const { member, property } = route;
    if (!properties.has(member)) continue;
    const value = members[member];
    const isBean = holdsInstance(given[member]) && beans.includes(value);
    try {
      values.set(property, isBean ? value : convertMember(value, route, {}, members, converter));
    } catch (error) {
      throw failureAt(`${type.name}.${property}`, error);
    }
  }
  return values;
}

function holdsInstance(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsInstance);
  return isObject(value) && !isPlainObject(value) && classOf(value) !== Date;
}

/** Whether the conversion changed nothing, so that later beans can skip it. */
export function isUnchanged(given: unknown, result: unknown): boolean {
  if (holdsInstance(given)) return true;
  if (!isObject(given) || !isObject(result)) return Object.is(given, result);
  if (classOf(given) !== classOf(result) || Object.isFrozen(result)) return false;
  if (given instanceof Date) return +given === +result;
  const names = Object.keys({ ...given, ...result });
  return names.every((name) => isUnchanged(Reflect.get(given, name), Reflect.get(result, name)));
}
