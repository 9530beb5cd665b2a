import type { AbstractClass } from "../core/annotation/class.js";
import { invalidAnnotation } from "../core/annotation/create-annotation.js";
import type { Dependency, SettingType } from "../core/dependency.js";
import { shared } from "../core/annotation/shared.js";
import type { Token, TypedToken } from "../core/token-types.js";
import { settingNeed } from "../settings/setting-need.js";
import { type SettingValue, isSettingTarget } from "../settings/setting-target.js";
import { type MemberPlace, settingMemberNeed } from "./setting-member.js";

/** A token, or a function that returns one whose class is defined later. */
export type TokenOrForward<T = unknown> = Token<T> | (() => Token<T>);

const references = /* @__PURE__ */ shared("references", () => new WeakSet<object>());

/** A member whose value of type `T` comes from the container. Made by `ref` and `setting`. */
export class Reference<T = unknown> {
  /** Carries the value's type. Never set. */
  declare readonly "~value": T;
  /** @internal */
  readonly dependency: (where: string, place?: MemberPlace) => Dependency;

  /** @internal */
  constructor(dependency: (where: string, place?: MemberPlace) => Dependency) {
    this.dependency = dependency;
    references.add(this);
  }

  /** @internal Another copy of Beanwire has a class of its own. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return references.has(value as object);
  }
}

/** Whether the value can be a token. Arrow functions have no prototype, and classes do. */
export function isToken(value: unknown): value is Token {
  if (typeof value === "function") return !!value.prototype;
  return typeof value === "string" || typeof value === "symbol";
}

/** The token itself, or the one behind a forward reference. */
export function tokenOf(given: unknown, where: string): Token {
  // A plain `function () { return Later; }` is what some compilers make of an arrow.
  const forward = typeof given === "function" && (!given.prototype || isLoweredArrow(given));
  const token = forward ? (given as () => unknown)() : given;
  if (isToken(token)) return token;
  throw invalidAnnotation(
    `The token for ${where} is ${token === undefined ? "undefined" : "not a token"}.`,
    "Name a class, token(), string or symbol. If a circular import hides class B, write () => B.",
  );
}

function isLoweredArrow(given: object): boolean {
  return /^function\s*\(\)\s*\{\s*return\b/.test(Function.prototype.toString.call(given));
}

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
  const goal = isSettingTarget(second)
    ? { type: second }
    : second === undefined
      ? {}
      : { default: second };
  const need = settingNeed(name, goal);
  return new Reference((_, place) => (place ? settingMemberNeed(name, goal, place) : need));
}
