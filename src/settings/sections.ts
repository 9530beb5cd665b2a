import { type SettingsSource, keysOf, textFormatOf, valueAt } from "./sources.js";
import { isSpellingOf, lettersOf } from "./spelling.js";

/** A key that stands directly in a section of the settings. */
export interface SectionKey {
  /** As its source spells it: `max-size` of `db.max-size`, and `POOL_SIZE` of `DB_POOL_SIZE`. */
  readonly key: string;
  /** It is part of an environment variable's name, which may be meant for another program. */
  readonly isVariable: boolean;
}

/** What follows the prefix in a key such as `db.size` or `DB_SIZE`, and the mark between them. */
function splitAfter(prefix: string, path: string): [mark: string, rest: string] | undefined {
  for (const { index, 0: mark } of path.matchAll(/\.|[-_]+|(?<=[a-z\d])(?=[A-Z])/g)) {
    if (isSpellingOf(prefix, path.slice(0, index))) return [mark, path.slice(index + mark.length)];
  }
  return undefined;
}

function keysIn(section: unknown, prefix: string, above: string): SectionKey[] {
  const wanted = lettersOf(prefix);
  return keysOf(section).flatMap((key) => {
    const path = above + key;
    const letters = lettersOf(path);
    if (!lettersOf(key)) return [];
    if (wanted.startsWith(letters)) return keysIn(valueAt(section, key), prefix, `${path}.`);
    const split =
      letters.startsWith(wanted) && (prefix ? splitAfter(prefix, path) : ([".", path] as const));
    if (!split || valueAt(section, key) === undefined) return [];
    const [mark, rest] = split;
    // `dbAdmin` may be a setting of its own and no part of `db`, so it is treated like a variable.
    const isVariable = mark !== "." || (!prefix && /^[^a-z]+$|_/.test(key));
    return [{ key: rest.split(".")[0]!, isVariable }];
  });
}

/** The keys that the sources have under the prefix, however they spell or nest it. */
export function keysUnder(sources: readonly SettingsSource[], prefix: string): SectionKey[] {
  return sources.flatMap((source) => {
    const keys = keysIn(source, prefix, "");
    const holdsVariables = source === globalThis.process?.env || textFormatOf(source) === "env";
    return holdsVariables ? keys.map(({ key }) => ({ key, isVariable: true })) : keys;
  });
}
