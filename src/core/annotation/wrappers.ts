// Decorators from elsewhere may put a wrapper in the place of a class or method.
import { isNative } from "../../interop/function-source/code.js";
import { takesAnyArguments } from "../../interop/function-source/functions.js";
import type { AbstractClass } from "./class.js";
import { shared } from "./shared.js";

/** The class or method behind each proxy that `@Deprecated` has put in its place. */
export const originals = /* @__PURE__ */ shared("originals", () => new WeakMap<object, object>());

/** The function itself, or the one behind it if it is such a proxy. */
export function originalOf<T>(callable: T): T {
  return (originals.get(callable as object) as T | undefined) ?? callable;
}

/**
 * The class behind a proxy or wrapper function that shares its prototype; else the class itself.
 */
export function unwrapped(type: AbstractClass): AbstractClass {
  const prototype = type.prototype as { constructor?: AbstractClass } | undefined;
  const named = prototype?.constructor;
  const written = originalOf(named);
  if (written === type || !written || written.prototype !== prototype) return type;
  if (type === named) return written;
  // A wrapper with parameters of its own decides for itself what the class gets.
  const wrapper = originalOf(type);
  return takesAnyArguments(wrapper) || isNative(wrapper) ? written : type;
}
