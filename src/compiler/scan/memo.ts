/** A function that computes its answer on the first call and keeps it. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => {
    kept ??= { value: compute() };
    return kept.value;
  };
}

/** The key's value, which `make` gives if the map has none yet. */
export function entryOf<Key, T>(map: Map<Key, T>, key: Key, make: () => NoInfer<T>): T {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}

/** Adds the value to the key's list. */
export function append<Key, T>(lists: Map<Key, T[]>, key: Key, value: T): void {
  entryOf(lists, key, () => []).push(value);
}

/** A function that computes its answer once for each key. */
export function memoized<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const kept = new WeakMap<Key, T>();
  return (key) => {
    if (!kept.has(key)) kept.set(key, compute(key));
    return kept.get(key)!;
  };
}
