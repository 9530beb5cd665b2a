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

/** The inside of a sequence. It stands in a template as it is. */
export interface Counter {
  next(): unknown;
}

/** Whether the value is a sequence. */
export function isSequence(value: unknown): value is Counter {
  return value instanceof Reference && "next" in value;
}

/** Whether the value is a reference, a sequence or a nested value decorator. */
export function isSupplied(value: unknown): boolean {
  if (typeof value === "function") return "bean" in (useOf(value)?.definition ?? {});
  return value instanceof Reference;
}

/** Whether the value is, or holds, one that is known only when the bean is built. */
export function needsContainer(value: unknown): boolean {
  let found = false;
  copyValue(value, (instance) => (found ||= isSupplied(instance)));
  return found;
}

/** A copy of a template with its slots filled. Each of its sequences counts once. */
export function fillSlots(template: unknown, values: readonly unknown[]): unknown {
  let drawn: Map<Counter, unknown> | undefined;
  return copyValue(template, (slot) => {
    if (slot instanceof Slot) {
      return slot.isSetting ? copyValue(values[slot.index]) : values[slot.index];
    }
    if (!isSequence(slot)) return slot;
    drawn ??= new Map();
    if (!drawn.has(slot)) drawn.set(slot, slot.next());
    return copyValue(drawn.get(slot));
  });
}
