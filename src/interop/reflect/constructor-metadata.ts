import type { AbstractClass } from "../../core/annotation/class.js";
import { unwrapped } from "../../core/annotation/wrappers.js";
import { ownMetadata } from "./metadata.js";

/**
 * The metadata of a constructor. If a decorator has wrapped the class, it is that of the original.
 */
export function constructorMetadata(key: string, type: AbstractClass): unknown {
  const written = unwrapped(type);
  return ownMetadata(key, type) ?? (written === type ? undefined : ownMetadata(key, written));
}
