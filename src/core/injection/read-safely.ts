// Looking at a user's object may throw: it can be a strict or revoked Proxy.

/** A member of any value. A Proxy that refuses the key, or is revoked, counts as lacking it. */
export function readSafely(value: unknown, key: string | symbol): unknown {
  try {
    return (value as Record<string | symbol, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** Whether the value is to be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  // Not by `readSafely`: a read of one fixed key is several times quicker.
  try {
    return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
  } catch {
    return false;
  }
}
