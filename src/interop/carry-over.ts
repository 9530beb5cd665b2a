// Other libraries know a class by its identity, so they must be told of a proxy that replaces it.
import type { AbstractClass } from "../core/annotation/class.js";
import { transformerTables } from "./class-transformer/storage.js";
import type { Internals } from "./tsyringe/internals.js";
import { globalContainer, injectable } from "./tsyringe/library.js";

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

/** Gives the proxy what the Reflect polyfill, class-transformer and tsyringe hold for the class. */
export function carryOver(type: AbstractClass, proxy: AbstractClass): void {
  carryOverMetadata(type, proxy);
  carryOverConversions(type, proxy);
  carryOverRegistrations(type, proxy);
}
