interface Lists<Key, T> {
  get(key: Key): T[] | undefined;
  set(key: Key, list: T[]): unknown;
}

/** Adds the item to the key's list in a `Map` or `WeakMap`. */
export function addTo<Key, T>(lists: Lists<Key, T>, key: Key, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The items under each of their keys, in order. */
export function groupBy<T, Key>(items: Iterable<T>, keysOf: (item: T) => Key[]): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) addTo(groups, key, item);
  }
  return groups;
}
