import { groupBy } from "../core/group-by.js";
import { forgetEnvironment } from "./environment.js";
import { keysOf } from "./sources.js";
import { lettersOf } from "./spelling.js";

/** A section's keys, by the letters that all their spellings share. */
export type KeyIndex = ReadonlyMap<string, readonly string[]>;

const known = /* @__PURE__ */ new WeakMap<object, { keys: string[]; index: KeyIndex }>();

/** The index of these keys. */
export function indexOfKeys(keys: readonly string[]): KeyIndex {
  return groupBy(keys, (key) => [lettersOf(key)]);
}

/** The index of the keys that the section has now. */
export function keyIndexOf(section: object): KeyIndex {
  const keys = keysOf(section);
  const last = known.get(section);
  if (last?.keys.length === keys.length && last.keys.every((key, at) => key === keys[at])) {
    return last.index;
  }
  const index = indexOfKeys(keys);
  known.set(section, { keys, index });
  return index;
}

/** A {@link keyIndexOf} that lists each section once, for many look-ups in a row. */
export function listingOnce(): typeof keyIndexOf {
  forgetEnvironment();
  const listed = new Map<object, KeyIndex>();
  return (section) => {
    if (!listed.has(section)) listed.set(section, keyIndexOf(section));
    return listed.get(section)!;
  };
}
