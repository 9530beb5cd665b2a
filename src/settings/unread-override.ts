// An object comes whole from one source. A later source that sets a part of it looks like an
// override, and is not one.
import { isPlainObject } from "../core/annotation/members.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { keysUnder } from "./sections.js";
import { type SettingsSource, keysOf, valueAt } from "./sources.js";
import { lettersOf } from "./spelling.js";

/** The path in the object that has these letters, as `pool.size` has those of `POOL_SIZE`. */
function pathWith(letters: string, object: unknown): string | undefined {
  for (const key of isPlainObject(object) ? keysOf(object) : []) {
    const own = lettersOf(key);
    if (own === letters) return key;
    if (!own || !letters.startsWith(own)) continue;
    const rest = pathWith(letters.slice(own.length), valueAt(object, key));
    if (rest) return `${key}.${rest}`;
  }
}

/** Warns of the parts of the setting `name` that are set after the last source that `givesIt`. */
export function warnOfUnreadOverrides(
  sources: readonly SettingsSource[],
  name: string,
  value: unknown,
  givesIt: (source: SettingsSource) => unknown,
): void {
  if (sources.length < 2 || !isPlainObject(value)) return;
  const later = sources.slice(sources.findLastIndex(givesIt) + 1);
  for (const { key, isVariable } of keysUnder(later, name)) {
    // A variable that spells no part of the object may be meant for another program.
    const part = isVariable ? pathWith(lettersOf(key), value) : key;
    if (!part) continue;
    warnOnce(
      `A later source's "${name}.${part}" does not change the object "${name}". ` +
        `Inject "${name}.${part}" by itself, or fill a bean with fromSettings("${name}").`,
    );
  }
}
