import { useOf } from "../core/annotation/definitions.js";
import { copyValue } from "../core/copy-value.js";
import { Reference } from "../core/reference.js";

/** The place in a member where the value of one need goes. */
export class Slot {
  constructor(
    readonly index: number,
    readonly isSetting: boolean,
  ) {}
}

/** Whether the value is a reference or a nested value decorator. */
export function isSupplied(value: unknown): boolean {
  return (
    value instanceof Reference ||
    (typeof value === "function" && "bean" in (useOf(value)?.definition ?? {}))
  );
}

/** Whether the value is, or holds, a reference or a nested value decorator. */
export function needsContainer(value: unknown): boolean {
  let found = false;
  copyValue(value, (instance) => (found ||= isSupplied(instance)));
  return found;
}

/** A copy of a template with its slots filled. */
export function fillSlots(template: unknown, values: readonly unknown[]): unknown {
  return copyValue(template, (slot) => {
    if (!(slot instanceof Slot)) return slot;
    return slot.isSetting ? copyValue(values[slot.index]) : values[slot.index];
  });
}
