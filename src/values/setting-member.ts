// Converts a setting for a property with class-transformer's decorators. `@Transform` usually
// expects the text itself, and `@Type` alone would turn "false" into true and "34x" into NaN.
import { classOf } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import { descriptorOf } from "../core/descriptors.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { seemsOnlyToCompute } from "../interop/function-source/transform-body.js";
import { type SettingGoal, convertSetting } from "../settings/convert-setting.js";
import { findSetting } from "../settings/find-setting.js";
import { type ReadableSetting, settingNeed } from "../settings/setting-need.js";
import { TEXT_TYPES, collectionFromJson, mayBeListText } from "../settings/text-types.js";
import { declaredTypeOf } from "./declared-property.js";
import { mapItems, namedType } from "./member-conversion.js";
import { type Route, hasTransform } from "./routes.js";
import type { SettingConversion, SettingHandling } from "./write-members.js";

/** What is known of the property that a setting goes to. */
export interface MemberPlace {
  /** The property's declared type, if the setting is the whole member. */
  readonly declared: unknown;
  readonly route: Route | undefined;
}

/** What the route's `@Type` names, unless that depends on the bean. */
export function fixedTypeOf({ type, property }: Route): unknown {
  if (!type || type.typeFunction?.length) return undefined;
  return namedType(type, { newObject: {}, object: {}, property });
}

/** The setting as the route's `@Type` should get it. `declared` tells whether it is a list. */
export function strictlyTyped(
  value: unknown,
  name: string,
  route: Route,
  declared: unknown,
): unknown {
  const named = fixedTypeOf(route);
  if (!named) return value;
  const as = (item: unknown, type: unknown): unknown =>
    convertSetting({ value: item, isText: false }, name, { type });
  const isList = declared === Array || declared === Set;
  if (typeof value === "string" && isList) {
    // A @Transform may split the text in a way of its own.
    if (hasTransform(route)) return value;
    value = collectionFromJson(value) ?? as(value, [String]);
  }
  return mapItems(value, (item) => {
    if (named === Date) return Number.isNaN(+new Date(item as string)) ? as(item, Date) : item;
    if (isPlainObject(item)) return item;
    if (named === Number || named === Boolean) return as(item, named);
    const makesBean = named !== String && named !== Reflect.get(globalThis, "Buffer");
    if (typeof item !== "string" || !makesBean || hasTransform(route)) return item;
    const object = collectionFromJson(item);
    if (object) return object;
    const problem = `The setting "${name}" is text, where @Type names ${(named as DateConstructor).name}.`;
    throw new BeanwireError("INVALID_VALUE", problem, "Give it an object, or add a @Transform.");
  });
}

function holdsText(settings: unknown, value: unknown): boolean {
  if (Array.isArray(value)) return value.some((item) => holdsText(settings, item));
  if (typeof settings === "string") return settings === value;
  const isSection = Array.isArray(settings) || isPlainObject(settings);
  return isSection && Object.values(settings).some((inner) => holdsText(inner, value));
}

/**
 * Whether the route's `@Transform` gets a number or boolean in place of the setting's text. Given
 * text, `value + 1` would make 41 of "4", and `!value` false of "false".
 */
function takesParsed({ transforms }: Route, label: string, type: unknown): boolean {
  if (transforms.length === 0) return true;
  const { name } = type as NumberConstructor;
  const computes = transforms.every(seemsOnlyToCompute);
  warnOnce(
    `The @Transform of ${label} gets its setting as ${computes ? `a ${name}` : "text"}, which is a ` +
      `guess from its source. Name String or ${name} in a @Type(), or in the setting().`,
  );
  return computes;
}

/**
 * Converts a setting's text before `@Type` gets it, and again if a `@Transform` leaves it as text.
 */
export const convertSettingMember: SettingConversion = (convert, value, route, bean, writer) => {
  if (!holdsText(writer.supplies.settings, value)) return convert(value);
  const type = classOf(bean);
  const name = `${type.name}.${route.property}`;
  const initial: unknown = descriptorOf(bean, route.property)?.value;
  const declared = declaredTypeOf(type, route.property);
  const shown =
    declared ?? (initial === undefined ? undefined : classOf(Object(initial) as object));
  const isScalar = shown === Number || shown === Boolean;
  const parsed = (text: string): unknown =>
    TEXT_TYPES.get(shown as NumberConstructor)!.parse(text) ?? text;
  const mayParse = isScalar && typeof value === "string" && !route.type && !route.wantsText;
  const computes = mayParse && parsed(value) !== value && takesParsed(route, name, shown);
  const result = convert(computes ? parsed(value) : strictlyTyped(value, name, route, shown));
  if (typeof result !== "string" || !isScalar) return result;
  // An initial value shows only one of the types that the property may have.
  if (!declared) return parsed(result);
  return convertSetting({ value: result, isText: true }, name, { type: declared });
};

/** The need for `setting(name, goal)` as a member of a bean. */
export function settingMemberNeed(
  name: string,
  goal: SettingGoal,
  { declared, route }: MemberPlace,
): ReadableSetting & SettingHandling {
  const isConverted = route?.converts && !goal.type && !("default" in goal);
  const need = settingNeed(name, isConverted ? goal : { type: declared, ...goal });
  const read: ReadableSetting["read"] = (sources, self) => {
    const found = isConverted && findSetting(sources, name);
    if (!found) return need.read(sources, self);
    // The conversion runs only so that `validate` reports a bad value. Its result is dropped, since
    // a @Transform may read the original text from `obj`. Text that may be a list is not checked:
    // only the bean's initial value shows whether it is one.
    const mayBeList = !declared && typeof found.value === "string" && mayBeListText(found.value);
    if (!mayBeList) strictlyTyped(found.value, name, route, declared);
    return found.value;
  };
  return { ...need, read, convertSetting: convertSettingMember, wantsText: goal.type === String };
}
