// Reads what `emitDecoratorMetadata`, or a decorator from elsewhere, gave the Reflect polyfill.
import { shared } from "../../core/annotation/shared.js";

interface MetadataReader {
  getOwnMetadata?: (key: string, target: object, name?: string | symbol) => unknown;
}

/**
 * The polyfill that was in place when Beanwire loaded. One that is loaded later may replace it, and
 * not have the metadata that was recorded so far.
 */
export const firstPolyfill = /* @__PURE__ */ shared("polyfill", (): MetadataReader => ({}));

/** The metadata of a class, or of a member of this very prototype. */
export function ownMetadata(key: string, target: object, name?: string | symbol): unknown {
  const read = (Reflect as MetadataReader).getOwnMetadata;
  const readEarlier = firstPolyfill.getOwnMetadata;
  const found = read?.(key, target, name);
  return found ?? (readEarlier === read ? undefined : readEarlier?.(key, target, name));
}

/** The same, or else that of the nearest base that has some. */
export function inheritedMetadata(key: string, target: object, name?: string | symbol): unknown {
  const base = Reflect.getPrototypeOf(target);
  return ownMetadata(key, target, name) ?? (base ? inheritedMetadata(key, base, name) : undefined);
}

/** The key under which a binder records the type of a list with that of its items. */
export const LIST_TYPE = "beanwire:list";
