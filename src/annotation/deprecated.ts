import type { Members } from "./annotation-types.js";
import { type AbstractClass, classOf } from "./class.js";
import { type Site, labelOf } from "./decorator-modes.js";
import { recordsOf } from "./records.js";
import { shared } from "./shared.js";

/** The `id` of `@Deprecated`, by which its uses are found without importing it. */
export const DEPRECATED = "beanwire/Deprecated";

const warned = /* @__PURE__ */ shared("deprecations", () => new WeakSet<object>());

/** Warns that the element or annotation `subject` is deprecated, unless that has been said. */
export function warnDeprecated(subject: object, label: string, { value }: Members): void {
  if (warned.has(subject)) return;
  warned.add(subject);
  console.warn(`${label} is deprecated${typeof value === "string" ? `: ${value}` : "."}`);
}

/** Standard decorators do not see a member's class, but its receiver shows one. */
export function labelFor({ label, name }: Site, receiver: unknown): string {
  const lacksClass = label === name?.toString() && Object(receiver) === receiver;
  return lacksClass ? labelOf(classOf(receiver as object).name, name) : label;
}

/** Warns for a plain field, whose use no decorator can see. */
export function warnIfDeprecatedField(type: AbstractClass, name: string): void {
  for (const { site, definition, members } of recordsOf(type)) {
    if (site.kind === "field" && site.name === name && definition.id === DEPRECATED) {
      warnDeprecated(site, labelOf(type.name, name), members);
    }
  }
}
