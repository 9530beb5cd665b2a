/** A function that computes its answer on the first call and keeps it. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}

/** Adds the value to the key's list. */
export function append<Key, T>(lists: Map<Key, T[]>, key: Key, value: T): void {
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}

/** A function that computes its answer once for each key. */
export function memoized<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const kept = new WeakMap<Key, T>();
  return (key) => {
    if (!kept.has(key)) kept.set(key, compute(key));
    return kept.get(key)!;
  };
}
