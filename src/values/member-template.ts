import { useOf } from "../core/annotation/definitions.js";
import { copyValue } from "../core/copy-value.js";
import { isObject } from "../core/is-object.js";
import { Reference } from "../core/reference.js";

/** The place in a member where the value of one need, or of one sequence, goes. */
export class Slot {
  constructor(
    readonly kind: "bean" | "setting" | "sequence",
    readonly index: number,
  ) {}
}

/** A sequence as Beanwire's own code sees it. */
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
  if (!isObject(value)) return false;
  let found = false;
  // `copyValue` serves only to visit each instance. The copy is dropped.
  copyValue(value, (instance) => {
    found ||= isSupplied(instance);
  });
  return found;
}

/** What fills the slots for one bean. */
export interface SlotValues {
  readonly needs: readonly unknown[];
  readonly sequences: readonly unknown[];
}

function slotValue({ kind, index }: Slot, { needs, sequences }: SlotValues): unknown {
  if (kind === "bean") return needs[index];
  return copyValue(kind === "setting" ? needs[index] : sequences[index]);
}

/** A copy of a template with its slots filled. */
export function fillSlots(template: unknown, values: SlotValues): unknown {
  if (template instanceof Slot) return slotValue(template, values);
  return copyValue(template, (slot) => (slot instanceof Slot ? slotValue(slot, values) : slot));
}
