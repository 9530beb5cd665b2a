import { NONE } from "./model.js";

// Up to here, comparing every pair of names is quicker than hashing them.
const FEW = 8;

function areDistinct<T>(items: readonly T[], nameOf: (item: T) => string): boolean {
  for (let i = 1; i < items.length; i++) {
    for (let j = 0; j < i; j++) if (nameOf(items[i]!) === nameOf(items[j]!)) return false;
  }
  return true;
}

/** Each item that has the name of an earlier one, with the first of that name. */
export function repeatsIn<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
): readonly [first: T, repeat: T][] {
  if (items.length <= FEW && areDistinct(items, nameOf)) return NONE;
  const firsts = new Map<string, T>();
  const repeats: [T, T][] = [];
  for (const item of items) {
    const first = firsts.get(nameOf(item));
    if (first) repeats.push([first, item]);
    else firsts.set(nameOf(item), item);
  }
  return repeats;
}
