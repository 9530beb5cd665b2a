import type { Site } from "../annotation/decorator-modes.js";

interface MetadataReader {
  getOwnMetadata?(key: string, target: object, name?: string | symbol): unknown;
}

/** What `emitDecoratorMetadata` recorded, if reflect-metadata was there to hear it. */
export function designMetadata(key: string, target: object, name?: string | symbol): unknown {
  return (Reflect as MetadataReader).getOwnMetadata?.(key, target, name);
}

/** The declared type of a field, setter or parameter, or of each parameter of a method. */
export function declaredTypes({ key, kind, name, index }: Site): readonly unknown[] {
  if (kind === "field" || kind === "setter") return [designMetadata("design:type", key, name)];
  const target = name === undefined ? key.constructor : key;
  const types = (designMetadata("design:paramtypes", target ?? key, name) ?? []) as unknown[];
  return index === undefined ? types : [types[index]];
}
