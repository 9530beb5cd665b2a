// Decorators from elsewhere may put a wrapper in the place of a class or method.
import type { AbstractClass } from "./class.js";
import { shared } from "./shared.js";

/** The class or method behind each proxy that `@Deprecated` has put in its place. */
export const originals = /* @__PURE__ */ shared("originals", () => new WeakMap<object, object>());

/**
 * The source of a function, also through `@Deprecated`. A bound function, or any other proxy, gives
 * `[native code]`.
 */
export function sourceOf(callable: object): string {
  return Function.prototype.toString.call(originals.get(callable) ?? callable);
}

/** Whether the function takes whatever arguments it is given, as a wrapper does. */
export function takesAnyArguments(callable: object): boolean {
  return /^(?!class\b)([^)]*\(\s*\.\.\.|[^]*\barguments\b)/.test(sourceOf(callable));
}

/**
 * The class behind a proxy or wrapper function that shares its prototype; else the class itself.
 */
export function unwrapped(type: AbstractClass): AbstractClass {
  const prototype = type.prototype as { constructor?: AbstractClass } | undefined;
  const named = prototype?.constructor;
  const written = (originals.get(named!) as AbstractClass | undefined) ?? named;
  if (written === type || !written || written.prototype !== prototype) return type;
  // A wrapper with parameters of its own decides for itself what the class gets.
  return type === named || takesAnyArguments(type) || isNative(type) ? written : type;
}

/** Whether the function is the platform's, or a proxy. */
export function isNative(callable: object): boolean {
  return /\{\s*\[native code\]\s*\}$/.test(sourceOf(callable));
}
