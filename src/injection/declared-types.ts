import type { Site } from "../annotation/decorator-modes.js";
import { ownMetadata } from "../annotation/metadata.js";

/** The declared type of a field, setter or parameter, or of each parameter of a method. */
export function declaredTypes({ key, kind, name, index }: Site): readonly unknown[] {
  if (kind === "field" || kind === "setter") return [ownMetadata("design:type", key, name)];
  const target = name === undefined ? key.constructor : key;
  const types = (ownMetadata("design:paramtypes", target ?? key, name) ?? []) as unknown[];
  return index === undefined ? types : [types[index]];
}
