import { BeanwireError } from "../errors/beanwire-error.js";
import type { Members } from "./annotation-types.js";
import { type Use, useOf } from "./definitions.js";
import { applySchema } from "./schema.js";

const MAX_DEPTH = 100;

/** Whether the value is an object literal, of this realm or another. */
export function isPlainObject(value: unknown): value is Members {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** Refuses members nested past the limit, which is also where a cycle ends up. */
export function checkDepth(depth: number, where: string): void {
  if (depth > MAX_DEPTH) {
    throw new BeanwireError(
      "LIMIT_EXCEEDED",
      `The members of ${where} form a cycle or are nested deeper than ${MAX_DEPTH}.`,
      "Flatten them, or use ref().",
    );
  }
}

/** A frozen copy, so that neither the caller nor a reader can change what was declared. */
function snapshot(value: unknown, where: string, depth: number): unknown {
  const nested = useOf(value);
  if (nested) settleMembers(nested, where, depth);
  if (!Array.isArray(value) && !isPlainObject(value)) return value;
  checkDepth(depth + 1, where);
  const copy = (item: unknown): unknown => snapshot(item, where, depth + 1);
  if (Array.isArray(value)) return Object.freeze(value.map(copy));
  // Spreading keeps a `__proto__` key as data, and so then does assigning to it.
  const result = { ...value };
  for (const name of Object.keys(result)) result[name] = copy(result[name]);
  return Object.freeze(result);
}

/** The members of a use: those given, then the defaults, checked and frozen. */
export function settleMembers({ definition, given }: Use, where: string, depth = 0): Members {
  const members: Record<string, unknown> = { ...given };
  for (const name in definition.defaults) {
    if (members[name] === undefined) members[name] = definition.defaults[name];
  }
  const frozen = snapshot(members, where, depth) as Members;
  if (!definition.schema) return frozen;
  return snapshot(applySchema(definition.schema, frozen, where), where, depth) as Members;
}
