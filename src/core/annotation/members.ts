import { BeanwireError } from "../errors/beanwire-error.js";
import { isObject } from "../is-object.js";
import type { Members } from "./annotation-types.js";
import { type Use, useOf } from "./definitions.js";

const MAX_DEPTH = 100;

/** Whether the value is an object literal, of this realm or another. */
export function isPlainObject(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Refuses members that are nested too deeply. Members that form a cycle are caught by this too. */
export function checkDepth(depth: number, where: string): void {
  if (depth > MAX_DEPTH) {
    throw new BeanwireError(
      "LIMIT_EXCEEDED",
      `The members of ${where} form a cycle or are nested deeper than ${MAX_DEPTH}.`,
      "Flatten them, or use ref().",
    );
  }
}

/**
 * A rest pattern keeps a `__proto__` key as an own property, so assigning to it does not change the
 * prototype. So does a spread, but V8 gives each such copy a shape of its own once it is changed or
 * frozen, which slows all code that reads it.
 */
function copyOf({ ...copy }: Members): Record<string, unknown> {
  return copy;
}

/** A frozen copy, so that neither the caller nor a reader can change what was declared. */
function snapshot(value: unknown, where: string, depth: number): unknown {
  const nested = useOf(value);
  if (nested) completeMembers(nested, where, depth);
  if (isPlainObject(value)) return freezeMembers(value, where, depth);
  if (!Array.isArray(value)) return value;
  checkDepth(depth + 1, where);
  return Object.freeze(value.map((item) => snapshot(item, where, depth + 1)));
}

function freezeMembers(members: Members, where: string, depth: number): Members {
  checkDepth(depth + 1, where);
  const copy = copyOf(members);
  Object.keys(copy).forEach((name) => {
    const value = copy[name];
    if (isObject(value)) copy[name] = snapshot(value, where, depth + 1);
  });
  return Object.freeze(copy);
}

/** A copy of the members, with the defaults for those that are missing or `undefined`. */
export function withDefaults(given: Members, defaults?: Members): Record<string, unknown> {
  const members = copyOf(given);
  for (const name in defaults) {
    if (members[name] === undefined) members[name] = defaults[name];
  }
  return members;
}

/** The members of a use: those given, then the defaults, checked and frozen. */
export function completeMembers({ definition, given }: Use, where: string, depth = 0): Members {
  const all = definition.defaults ? withDefaults(given, definition.defaults) : given;
  const frozen = freezeMembers(all, where, depth);
  const checked = definition.applySchema?.(frozen, where);
  return checked ? freezeMembers(checked, where, depth) : frozen;
}
