import { invalidAnnotation } from "./annotation/create-annotation.js";
import { shared } from "./annotation/shared.js";
import type { Dependency } from "./dependency.js";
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

/** The token itself, or the one behind a forward reference. */
export function tokenOf(given: unknown, where: string): Token {
  // A plain `function () { return Later; }` is what some compilers make of an arrow.
  const forward = typeof given === "function" && (!given.prototype || isLoweredArrow(given));
  const token = forward ? (given as () => unknown)() : given;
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

function isLoweredArrow(given: object): boolean {
  return /^function\s*\(\)\s*\{\s*return\b/.test(Function.prototype.toString.call(given));
}
