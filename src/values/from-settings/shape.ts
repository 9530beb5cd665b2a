// What the program shows of the type that a part of the settings is bound to.
import { type Class, classOf } from "../../core/annotation/class.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { originalOf } from "../../core/annotation/wrappers.js";
import { BeanwireError, userFailure } from "../../core/errors/beanwire-error.js";
import { planOf } from "../../core/injection/plan.js";
import { isObject } from "../../core/is-object.js";
import { setterOfProperty } from "../../core/property-names.js";
import { Reference } from "../../core/reference.js";
import { isNative } from "../../interop/function-source/code.js";
import { LIST_TYPE, inheritedMetadata } from "../../interop/reflect/metadata.js";
import type { SettingGoal } from "../../settings/convert-setting.js";
import { isSettingTarget } from "../../settings/setting-target.js";
import { TEXT_TYPES } from "../../settings/text-types.js";
import { declaredTypeOf } from "../declared-property.js";
import { currentValue } from "../instance-members.js";
import { scalarConversion } from "../member-conversion.js";
import { isSequence, isSupplied } from "../member-template.js";
import { type Route, type WriteOptions, routesOf } from "../routes.js";
import { fixedTypeOf } from "../setting-member.js";

/** What is known of a property, of an item of a list, or of an entry of a map. */
interface Facts {
  /** The property's route. An item has it only if its `@Type` or `@Transform` converts the item. */
  readonly route?: Route | undefined;
  /** The member that the settings are laid over. */
  readonly given?: unknown;
  readonly initial?: unknown;
  readonly declared?: unknown;
  /** The same as `[Number]`, where a binder tells the type of a list's items. */
  readonly listType?: unknown;
}

/** The facts, and what follows from them: a collection, a bean, or else a single value. */
export interface Shape extends Facts {
  /** `Array`, `Set`, `Map`, or `Object` for a plain object. */
  readonly collection?: unknown;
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

/** The type, if it is a class of the program's own, and so has properties to fill. */
function asBeanClass(type: unknown): Class | undefined {
  const isBuiltIn = Reflect.get(globalThis, (type as Class | undefined)?.name ?? "") === type;
  const isOwn = typeof type === "function" && !isNative(originalOf(type)) && !isBuiltIn;
  return isOwn && !scalarConversion(type) ? (type as Class) : undefined;
}

function holdsInjectedBean(type: Class, property: string): boolean {
  const names = [property, setterOfProperty(property)] as unknown[];
  return planOf(type).some(
    ({ point, needs }) =>
      point?.name && names.includes(point.name) && needs.some((need) => !("setting" in need)),
  );
}

/** The value whose type a setting takes. */
export function exampleOf({ given, initial }: Facts): unknown {
  return isSupplied(given) ? initial : (given ?? initial);
}

function shapeOf(facts: Facts): Shape {
  const { route, given, initial, declared } = facts;
  const instance = [given, initial].find(
    (value) => isObject(value) && !isPlainObject(value) && !isSupplied(value),
  );
  const collection = [Array, Set, Map].find(
    (kind) => kind === declared || instance instanceof kind,
  );
  if (collection) return { ...facts, collection };
  if (route?.type) return { ...facts, beanClass: asBeanClass(fixedTypeOf(route)) };
  if (route?.converts) return facts;
  const beanClass = asBeanClass(instance && classOf(instance)) ?? asBeanClass(declared);
  if (beanClass) return { ...facts, beanClass };
  return isPlainObject(exampleOf(facts)) ? { ...facts, collection: Object } : facts;
}

/** Whether the member is a `ref` or a value decorator, which no setting replaces. */
function isBean(given: unknown): boolean {
  if (isSequence(given)) return false;
  return isSupplied(given) && !(given instanceof Reference && "setting" in given.dependency(""));
}

/**
 * The shape of a member's property, unless that is kept out, or holds a function or an injected
 * bean. `bean` is the instance that the settings are laid over, if there is one yet.
 */
export function propertyShape(
  type: Class,
  member: string,
  given: unknown,
  options: WriteOptions,
  bean?: unknown,
): Shape | undefined {
  const [route] = routesOf(type, { [member]: true }, options);
  if (route?.member !== member || route.isComputed || isBean(given)) return undefined;
  const initial =
    (bean instanceof type ? currentValue(bean, route.property) : undefined) ??
    currentValue(sampleOf(type), route.property);
  if (typeof initial === "function" || holdsInjectedBean(type, route.property)) return undefined;
  const declared = declaredTypeOf(type, route.property);
  const listType = inheritedMetadata(LIST_TYPE, type.prototype as object, route.property);
  return shapeOf({ route, given, initial, declared, listType });
}

/** The shape of each item of a list or `Map`: by `@Type`, by a binder, or by the initial items. */
export function itemShape(shape: Shape): Shape {
  const { route, listType } = shape;
  if (route?.converts) {
    const named = fixedTypeOf(route);
    // `@Type` alone would turn "false" into true.
    return named === Number || named === Boolean ? { declared: named } : shapeOf({ route });
  }
  if (Array.isArray(listType)) return shapeOf({ declared: listType[0] });
  const example = exampleOf(shape);
  if (!(Array.isArray(example) || example instanceof Set || example instanceof Map)) return {};
  const items: unknown[] = [...example.values()];
  const [kind, ...others] = new Set(items.map((item) => classOf(Object(item) as object)));
  if (others.length > 0 || items.some(isSupplied)) return {};
  if (isPlainObject(items[0])) return shapeOf({ initial: items[0] });
  return TEXT_TYPES.has(kind) || asBeanClass(kind) ? shapeOf({ declared: kind }) : {};
}

/** The shape of a map's entry, unless it holds a bean. Each key of a plain object has its own. */
export function entryShape(map: Shape, key: string): Shape | undefined {
  if (map.collection !== Object) return itemShape(map);
  const [given, initial] = [map.given, map.initial].map((object) =>
    isPlainObject(object) && Object.hasOwn(object, key) ? object[key] : undefined,
  );
  return isBean(given) ? undefined : shapeOf({ given, initial });
}

/** Whether it is a bean or a plain object, which takes keys and no single value. */
export function takesKeys(shape: Shape | undefined): boolean {
  return !!shape?.beanClass || shape?.collection === Object;
}

/** The type and default for a single setting, from the given value or the member's own `setting()`. */
export function goalOf({ given, initial, declared, listType, beanClass }: Shape): SettingGoal {
  if (beanClass) return { type: beanClass };
  if (isSequence(given)) return { type: listType ?? declared, default: initial };
  const own = given instanceof Reference ? given.dependency("") : { default: given ?? initial };
  return { type: isSettingTarget(listType) ? listType : declared, default: initial, ...own };
}

/** Whether nothing tells the type. Compilers record `Object` for interfaces and unions. */
export function isUntyped(shape: Shape): boolean {
  const goal = goalOf(shape);
  const hasExample = goal.default !== undefined && goal.default !== null;
  return (goal.type ?? Object) === Object && !hasExample && !shape.route?.converts;
}
