import { seemsLoweredArrow } from "../interop/function-source/functions.js";
import { invalidAnnotation } from "./annotation/create-annotation.js";
import { shared } from "./annotation/shared.js";
import type { Dependency } from "./dependency.js";
import { warnOnce } from "./errors/warn-once.js";
import type { Token } from "./token-types.js";

/** A token, or a function that returns one whose class is defined later. */
export type TokenOrForward<T = unknown> = Token<T> | (() => Token<T>);

const references = /* @__PURE__ */ shared("references", () => new WeakSet<object>());

/** A member whose value of type `T` comes from the container. Made by `ref` and `setting`. */
export class Reference<T = unknown> {
  /** Carries the value's type. Never set. */
  declare readonly "~value": T;
  /** @internal `place` is what a value decorator knows of the member that the value goes to. */
  readonly dependency: (where: string, place?: object) => Dependency;

  /** @internal */
  constructor(dependency: (where: string, place?: object) => Dependency) {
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

/** Whether the value is a token that cannot be taken for a forward reference. */
export function isPlainToken(value: unknown): value is Token {
  return isToken(value) && !(typeof value === "function" && seemsLoweredArrow(value));
}

function isForward(given: unknown, where: string): given is () => unknown {
  if (typeof given !== "function") return false;
  if (!given.prototype) return true;
  if (!seemsLoweredArrow(given)) return false;
  warnOnce(
    `The token for ${where} is taken for () => B, which is a guess from its source. ` +
      "Write an arrow function, and compile it for ES2015 or later.",
  );
  return true;
}

/** The token itself, or the one behind a forward reference. */
export function tokenOf(given: unknown, where: string): Token {
  const token = isForward(given, where) ? given() : given;
  if (isToken(token)) return token;
  throw notAToken(token, where);
}

/** The error for a value that was given in the place of a token. */
export function notAToken(given: unknown, where: string): Error {
  return invalidAnnotation(
    `The token for ${where} is ${given === undefined ? "undefined" : "not a token"}.`,
    "Name a class, token(), string or symbol. If a circular import hides class B, write () => B.",
  );
}
