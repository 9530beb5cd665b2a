import { classOf } from "./annotation/class.js";
import { checkDepth, isPlainObject } from "./annotation/members.js";
import { isObject } from "./is-object.js";
import { isUnsafeName } from "./property-names.js";

/**
 * A deep copy of arrays, plain objects, dates, maps, sets and typed arrays. Any other object, such
 * as an instance of the user's class, is given to `swap`, which by default shares it.
 */
export function copyValue(
  value: unknown,
  swap: (instance: object) => unknown = (instance) => instance,
  depth = 0,
): unknown {
  if (!isObject(value)) return value;
  const copy = (item: unknown): unknown => {
    checkDepth(depth, "a bean");
    return copyValue(item, swap, depth + 1);
  };
  if (Array.isArray(value)) return value.map(copy);
  if (isPlainObject(value)) {
    const result: Record<string, unknown> = {};
    for (const name of Object.keys(value)) {
      if (!isUnsafeName(name)) result[name] = copy(value[name]);
    }
    return result;
  }
  switch (typeof value === "object" && classOf(value)) {
    case Date:
      return new Date(value as Date);
    case Set:
      return new Set([...(value as Set<unknown>)].map(copy));
    case Map:
      return new Map([...(value as Map<unknown, unknown>)].map(([key, item]) => [key, copy(item)]));
  }
  // A Buffer's own slice() would share its memory.
  const isTypedArray = ArrayBuffer.isView(value) && "length" in value;
  return isTypedArray ? Uint8Array.prototype.slice.call(value) : swap(value);
}
