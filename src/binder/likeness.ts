import { isPlainObject } from "../core/annotation/members.js";

/** Stands in a binder for a name or value that only the running program knows. */
export const computed: unique symbol = Symbol("computed");

/** Whether a value is what a binder wrote down for it. A member that is `undefined` is absent. */
export function isLike(written: unknown, actual: unknown): boolean {
  if (written === computed || Object.is(written, actual)) return true;
  if (Array.isArray(written)) {
    return (
      Array.isArray(actual) &&
      actual.length === written.length &&
      written.every((item, index) => isLike(item, actual[index]))
    );
  }
  if (written instanceof Date) return actual instanceof Date && +written === +actual;
  if (!isPlainObject(written) || !isPlainObject(actual)) return false;
  for (const name in written) if (!isLike(written[name], actual[name])) return false;
  for (const name in actual) {
    if (actual[name] !== undefined && !Object.hasOwn(written, name)) return false;
  }
  return true;
}
