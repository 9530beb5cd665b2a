import type { Annotation, Members } from "../../core/annotation/annotation-types.js";
import { type AbstractClass, classOf } from "../../core/annotation/class.js";
import { createAnnotation } from "../../core/annotation/create-annotation.js";
import { type Site, labelOf } from "../../core/annotation/decorator-modes.js";
import { shared } from "../../core/annotation/shared.js";
import { watchElement } from "../../core/annotation/watch-element.js";
import { originals, unwrapped } from "../../core/annotation/wrappers.js";
import { isObject } from "../../core/is-object.js";
import { carryOver } from "../../interop/carry-over.js";

const warned = /* @__PURE__ */ shared("deprecations", () => new WeakSet<object>());

/** Warns that the element or annotation `subject` is deprecated, unless that has been said. */
function warnDeprecated(subject: object, label: string, { value }: Members): void {
  if (warned.has(subject)) return;
  warned.add(subject);
  console.warn(`${label} is deprecated${typeof value === "string" ? `: ${value}` : "."}`);
}

/** Standard decorators do not see a member's class, but the object that it is used on shows one. */
function labelFor({ label, name }: Site, receiver: unknown): string {
  const lacksClass = label === name?.toString();
  return lacksClass && isObject(receiver) ? labelOf(classOf(receiver).name, name) : label;
}

/** The decorators that ran earlier have told other libraries of the class, and not of its proxy. */
function putInPlace(type: AbstractClass, proxy: AbstractClass): void {
  const prototype = type.prototype as { constructor: unknown };
  originals.set(proxy, unwrapped(type));
  prototype.constructor = proxy;
  carryOver(type, proxy);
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
  id: "beanwire/Deprecated",
  target: ["class", "field", "setter", "method", "annotation"],
  documented: true,
  decorate(site, members) {
    const watched = watchElement(site, (self) =>
      warnDeprecated(site, labelFor(site, self), members),
    );
    if (site.kind === "class") putInPlace(site.owner!, watched as AbstractClass);
    return watched;
  },
  // A plain field cannot be watched, so this is the only use of one that is noticed.
  onWrite(site, members, type) {
    if (site.kind === "field") warnDeprecated(site, labelOf(type.name, site.name), members);
  },
  onUseOfAnnotated: (annotated, members) =>
    warnDeprecated(annotated, `@${annotated.name}`, members),
}) as Annotation<{ value?: string }, "class" | "field" | "setter" | "method" | "annotation">;
