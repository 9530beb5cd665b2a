import type { Annotation, Members } from "../../core/annotation/annotation-types.js";
import { type AbstractClass, classOf } from "../../core/annotation/class.js";
import { createAnnotation } from "../../core/annotation/create-annotation.js";
import { type Site, labelOf } from "../../core/annotation/decorator-modes.js";
import { shared } from "../../core/annotation/shared.js";
import { watchElement } from "../../core/annotation/watch-element.js";
import { originals, unwrapped } from "../../core/annotation/wrappers.js";
import { transformerTables } from "../../interop/class-transformer/storage.js";
import type { Internals } from "../../interop/tsyringe/internals.js";
import { globalContainer, injectable } from "../../interop/tsyringe/library.js";

const warned = /* @__PURE__ */ shared("deprecations", () => new WeakSet<object>());

/** Warns that the element or annotation `subject` is deprecated, unless that has been said. */
function warnDeprecated(subject: object, label: string, { value }: Members): void {
  if (warned.has(subject)) return;
  warned.add(subject);
  console.warn(`${label} is deprecated${typeof value === "string" ? `: ${value}` : "."}`);
}

/** Standard decorators do not see a member's class, but the object that it is used on shows one. */
function labelFor({ label, name }: Site, receiver: unknown): string {
  const lacksClass = label === name?.toString() && Object(receiver) === receiver;
  return lacksClass ? labelOf(classOf(receiver as object).name, name) : label;
}

function carryOverMetadata(type: AbstractClass, proxy: AbstractClass): void {
  // `undefined` stands for the class itself, and the others for its static members.
  for (const name of [undefined, ...Reflect.ownKeys(type)] as string[]) {
    // Not every polyfill can list the keys, so those that matter here are named too.
    const listed = (Reflect.getOwnMetadataKeys?.(type, name) ?? []) as unknown[];
    for (const key of ["design:paramtypes", "injectionTokens", ...listed]) {
      const value: unknown = Reflect.getOwnMetadata(key, type, name);
      if (value !== undefined) Reflect.defineMetadata(key, value, proxy, name);
    }
  }
}

function carryOverConversions(type: AbstractClass, proxy: AbstractClass): void {
  for (const table of transformerTables()) {
    if (table.has(type)) table.set(proxy, table.get(type));
  }
}

function carryOverRegistrations(type: AbstractClass, proxy: AbstractClass): void {
  injectable()(proxy as never);
  const registrations = (globalContainer as Internals)._registry._registryMap;
  if (registrations.has(type)) registrations.set(proxy, registrations.get(type)!);
  for (const { provider } of [...registrations.values()].flat()) {
    if ("useClass" in provider && provider.useClass === type) provider.useClass = proxy as never;
  }
}

/** The decorators that ran earlier have told other libraries of the class, and not of its proxy. */
function putInPlace(type: AbstractClass, proxy: AbstractClass): void {
  const prototype = type.prototype as { constructor: unknown };
  originals.set(proxy, unwrapped(type));
  prototype.constructor = proxy;
  carryOverMetadata(type, proxy);
  carryOverConversions(type, proxy);
  carryOverRegistrations(type, proxy);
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
