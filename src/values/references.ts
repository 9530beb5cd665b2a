import type { AbstractClass } from "../core/annotation/class.js";
import type { SettingType } from "../core/dependency.js";
import { Reference, type TokenOrForward, tokenOf } from "../core/reference.js";
import type { TypedToken } from "../core/token-types.js";
import type { SettingGoal } from "../settings/convert-setting.js";
import { settingNeed } from "../settings/setting-need.js";
import { type SettingValue, isSettingTarget } from "../settings/setting-target.js";
import { type MemberPlace, settingMemberNeed } from "./setting-member.js";

/**
 * A member that is a bean of the container.
 *
 * @example
 * @InjectPerson({ username: "ada", clock: ref(Clock) }) author!: Person;
 */
export function ref<T>(
  token: AbstractClass<T> | TypedToken<T> | (() => AbstractClass<T> | TypedToken<T>),
): Reference<T>;
/** A member that is the bean of a string or symbol, which fits any type. */
export function ref<T = never>(token: TokenOrForward): Reference<T>;
export function ref(token: TokenOrForward): Reference {
  return new Reference((where) => ({ token: tokenOf(token, where) }));
}

function typeOrDefault(given: unknown): SettingGoal {
  if (given === undefined) return {};
  return isSettingTarget(given) ? { type: given } : { default: given };
}

/**
 * Without `strictNullChecks`, a default of `null` would pass for `Number`. With it, nothing fits.
 */
export function setting(name: string, none: null extends string ? null : never): Reference<never>;
/** A member that is a required setting, as a number. */
export function setting(name: string, type: NumberConstructor): Reference<number>;
/** A member that is a required setting, as a boolean. */
export function setting(name: string, type: BooleanConstructor): Reference<boolean>;
/** A member that is a required setting, as text. */
export function setting(name: string, type: StringConstructor): Reference<string>;
/**
 * A member that is a required setting, as a `URL`, a `Date`, a list such as `[Number]`, or by a
 * schema.
 */
export function setting<const T extends SettingType>(
  name: string,
  type: T,
): Reference<SettingValue<T>>;
/**
 * A member that is one of the container's settings. Text takes the type of the default.
 *
 * @example
 * @InjectPerson({ age: setting("person.age", 20) }) author!: Person;
 */
export function setting<T = never>(name: string, fallback?: T): Reference<T>;
export function setting(name: string, second?: unknown): Reference {
  const goal = typeOrDefault(second);
  const need = settingNeed(name, goal);
  return new Reference((_, place) =>
    place ? settingMemberNeed(name, goal, place as MemberPlace) : need,
  );
}
