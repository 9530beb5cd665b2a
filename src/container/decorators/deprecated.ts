import type { Annotation } from "../../annotation/annotation-types.js";
import type { AbstractClass } from "../../annotation/class.js";
import { createAnnotation } from "../../annotation/create-annotation.js";
import { DEPRECATED, labelFor, warnDeprecated } from "../../annotation/deprecated.js";
import { watchElement } from "../../annotation/watch-element.js";
import { originals, unwrapped } from "../../annotation/wrappers.js";
import { transformerTables } from "../../bean/transformer-storage.js";
import type { Internals } from "../tsyringe/internals.js";
import { globalContainer, injectable } from "../tsyringe/library.js";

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
  id: DEPRECATED,
  target: ["class", "field", "setter", "method", "annotation"],
  documented: true,
  decorate(site, members) {
    const watched = watchElement(site, (self) =>
      warnDeprecated(site, labelFor(site, self), members),
    );
    if (site.kind === "class") putInPlace(site.owner!, watched as AbstractClass);
    return watched;
  },
  onUseOfAnnotated: (annotated, members) =>
    warnDeprecated(annotated, `@${annotated.name}`, members),
}) as Annotation<{ value?: string }, "class" | "field" | "setter" | "method" | "annotation">;
