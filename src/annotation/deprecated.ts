import type { Annotation, Members } from "./annotation-types.js";
import { type AbstractClass, classOf } from "./class.js";
import { createAnnotation } from "./create-annotation.js";
import { type Site, labelOf, watchElement } from "./decorator-modes.js";
import { definitions } from "./definitions.js";
import { recordsOf } from "./records.js";

const warned = new WeakSet<object>();

function warnOnce(subject: object, label: string, { value }: Members): void {
  if (warned.has(subject)) return;
  warned.add(subject);
  console.warn(`${label} is deprecated${typeof value === "string" ? `: ${value}` : "."}`);
}

/** Standard decorators do not see a member's class, but its receiver shows one. */
function labelFor({ label, name }: Site, receiver: unknown): string {
  const lacksClass = label === name?.toString() && Object(receiver) === receiver;
  return lacksClass ? labelOf(classOf(receiver as object).name, name) : label;
}

/**
 * Warns once, when the class is first constructed, the method called, the accessor or annotation
 * used, or the field written as a bean's member.
 *
 * @example
 * @Deprecated("Use findAll().") list() {}
 */
export const Deprecated = /* @__PURE__ */ createAnnotation({
  name: "Deprecated",
  target: ["class", "field", "setter", "method", "annotation"],
  documented: true,
  decorate: (site, members) =>
    watchElement(site, (receiver) => warnOnce(site, labelFor(site, receiver), members)),
  onUseOfAnnotated: (annotated, members) => warnOnce(annotated, `@${annotated.name}`, members),
}) as Annotation<{ value?: string }, "class" | "field" | "setter" | "method" | "annotation">;

/** Warns for a plain field, whose use no decorator can see. */
export function warnIfDeprecatedField(type: AbstractClass, name: string): void {
  for (const { site, definition, members } of recordsOf(type)) {
    if (site.kind === "field" && site.name === name && definition === definitions.get(Deprecated)) {
      warnOnce(site, labelOf(type.name, name), members);
    }
  }
}
