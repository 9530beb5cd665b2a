// What a class shows of the properties that a section of the settings can fill.
import { type Class, classOf } from "../../core/annotation/class.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { BeanwireError, userFailure } from "../../core/errors/beanwire-error.js";
import { planOf } from "../../core/injection/plan.js";
import { isObject } from "../../core/is-object.js";
import { setterOfProperty } from "../../core/property-names.js";
import { exposedNames } from "../../interop/class-transformer/metadata.js";
import { readableSource } from "../../interop/function-source.js";
import { LIST_TYPE, inheritedMetadata } from "../../interop/reflect/metadata.js";
import { declaredTypeOf } from "../declared-property.js";
import { describeBean } from "../describe-bean.js";
import { readProperty } from "../instance-members.js";
import { scalarConversion } from "../member-conversion.js";
import { isSupplied } from "../member-template.js";
import { type Route, type WriteOptions, routesOf } from "../routes.js";
import { fixedTypeOf } from "../setting-member.js";

/** A property that a setting can fill. */
export interface SectionProperty {
  /** None for a key of a plain object. */
  readonly route?: Route;
  readonly declared?: unknown;
  /** The same as `[Number]`, where a binder tells the type of a list's items. */
  readonly listType?: unknown;
  readonly initial: unknown;
  /** The class of the bean that it holds, if it holds one. */
  readonly beanClass?: Class | undefined;
}

const samples = /* @__PURE__ */ new WeakMap<Class, object>();

/** An instance that is only looked at: a class does not show its fields or their values. */
export function sampleOf(type: Class): object {
  try {
    if (!samples.has(type)) samples.set(type, new type());
  } catch (error) {
    const label = `fromSettings calls new ${type.name}() to see its fields, and that`;
    const failure = userFailure("INVALID_VALUE", label, error);
    const fix = "Give its parameters default values, and move other work to @PostConstruct.";
    throw new BeanwireError(failure.code, failure.problem, fix, failure);
  }
  return samples.get(type)!;
}

/** What the property holds. A getter may refuse to be read before it was written. */
export function currentValue(bean: object, property: string): unknown {
  try {
    return readProperty(bean, property);
  } catch {
    return undefined;
  }
}

/** The type, if it is a class of the program's own, and so has properties to fill. */
function asBeanClass(type: unknown): Class | undefined {
  const isBuiltIn = Reflect.get(globalThis, (type as Class | undefined)?.name ?? "") === type;
  return readableSource(type) && !isBuiltIn && !scalarConversion(type)
    ? (type as Class)
    : undefined;
}

function isInjected(type: Class, property: string): boolean {
  const names = [property, setterOfProperty(property)] as unknown[];
  return planOf(type).some(
    ({ point, needs }) =>
      point?.name && names.includes(point.name) && needs.some((need) => !("setting" in need)),
  );
}

/** The members that a sample instance, or `@Expose`, shows the class to take. */
export function visibleMembers(type: Class): string[] {
  const writable = describeBean(sampleOf(type)).filter((property) => property.writable);
  return [...writable.map(({ name }) => name), ...exposedNames(type)];
}

/** Whether a decorator or a binder shows a field that no new instance has yet. */
export function isDeclared(type: Class, member: string, options: WriteOptions): boolean {
  if (member in sampleOf(type)) return false;
  const [route] = routesOf(type, { [member]: true }, options);
  return route?.member === member && (route.isDecorated || !!declaredTypeOf(type, member));
}

/**
 * The property for a member, unless it is kept out, or holds a function or an injected bean. `bean`
 * is the instance that the settings are laid over, if there is one yet.
 */
export function sectionProperty(
  type: Class,
  member: string,
  given: unknown,
  options: WriteOptions,
  bean?: unknown,
): SectionProperty | undefined {
  const [route] = routesOf(type, { [member]: true }, options);
  if (route?.member !== member || route.isComputed) return undefined;
  const initial =
    (bean instanceof type ? currentValue(bean, route.property) : undefined) ??
    currentValue(sampleOf(type), route.property);
  if (typeof initial === "function" || isInjected(type, route.property)) return undefined;
  const declared = declaredTypeOf(type, route.property);
  const instance = [given, initial].find(
    (value) => isObject(value) && !isPlainObject(value) && !isSupplied(value),
  );
  const held = instance && classOf(instance);
  const isCollection = [Array, Set, Map].some(
    (kind) => kind === declared || instance instanceof kind,
  );
  const named = route.type ? fixedTypeOf(route) : (asBeanClass(held) ?? declared);
  const isBean = !isCollection && route.transforms.length === 0;
  const listType = inheritedMetadata(LIST_TYPE, type.prototype as object, route.property);
  return { route, declared, listType, initial, beanClass: isBean ? asBeanClass(named) : undefined };
}
