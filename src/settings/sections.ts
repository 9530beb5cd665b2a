import { isEnvironment, variablesNear } from "./environment.js";
import { type SettingsSource, keysOf, textFormatOf, valueAt } from "./sources.js";
import { isSpellingOf, lettersOf } from "./spelling.js";

/** A key that stands directly in a section of the settings. */
export interface SectionKey {
  /** As its source spells it: `max-size` of `db.max-size`, and `POOL_SIZE` of `DB_POOL_SIZE`. */
  readonly key: string;
  /** It is part of an environment variable's name, which may be meant for another program. */
  readonly isVariable: boolean;
}

/** Whether the source is the environment, or a `.env` file. */
export function holdsVariables(source: SettingsSource): boolean {
  return isEnvironment(source) || textFormatOf(source) === "env";
}

/** Whether a key at the top of a source is written like an environment variable. */
export function isVariableName(key: string): boolean {
  return key.includes("_") || key === key.toUpperCase();
}

/** What follows the prefix in a key such as `db.size` or `DB_SIZE`, and the mark between them. */
export function splitAfter(prefix: string, path: string): [mark: string, rest: string] | undefined {
  for (const { index, 0: mark } of path.matchAll(/\.|[-_]+|(?=\[)|(?<=[a-z\d])(?=[A-Z])/g)) {
    if (isSpellingOf(prefix, path.slice(0, index))) return [mark, path.slice(index + mark.length)];
  }
  return undefined;
}

function keysIn(section: unknown, prefix: string, above: string): SectionKey[] {
  const wanted = lettersOf(prefix);
  const keys = isEnvironment(section) ? variablesNear(section, prefix) : keysOf(section);
  return keys.flatMap((key) => {
    const path = above + key;
    const letters = lettersOf(path);
    if (!lettersOf(key)) return [];
    if (wanted.startsWith(letters)) return keysIn(valueAt(section, key), prefix, `${path}.`);
    const split =
      letters.startsWith(wanted) && (prefix ? splitAfter(prefix, path) : ([".", path] as const));
    if (!split || valueAt(section, key) === undefined) return [];
    const [mark, rest] = split;
    // `dbAdmin` may be a setting of its own and no part of `db`, so it is treated like a variable.
    const isVariable = mark !== "." || (!prefix && isVariableName(key));
    return [{ key: rest.split(".")[0]!, isVariable }];
  });
}

/** The keys that the sources have under the prefix, however they spell or nest it. */
export function keysUnder(sources: readonly SettingsSource[], prefix: string): SectionKey[] {
  return sources.flatMap((source) => {
    const keys = keysIn(source, prefix, "");
    return holdsVariables(source) ? keys.map(({ key }) => ({ key, isVariable: true })) : keys;
  });
}
