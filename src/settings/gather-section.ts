import { isPlainObject } from "../core/annotation/members.js";
import { type FoundSetting, findSetting } from "./find-setting.js";
import { keysUnder } from "./sections.js";
import type { SettingsSource } from "./sources.js";

/** Converts one value of a section. `example` is what the default has under the same key. */
type Convert = (found: FoundSetting, name: string, example: unknown) => unknown;

/** The source's keys under `name`. Variables do not count: their words could nest in many ways. */
export function sectionKeys(source: SettingsSource, name: string): string[] {
  return keysUnder([source], name).flatMap(({ key, isVariable }) =>
    key && !isVariable ? key : [],
  );
}

/** The object that keys such as `db.host` and `db.port` spell, in the last source that has any. */
export function gatherSection(
  sources: readonly SettingsSource[],
  name: string,
  example: unknown,
  convert: Convert,
): object | undefined {
  for (const source of sources.toReversed()) {
    const keys = sectionKeys(source, name);
    if (keys.length === 0) continue;
    const entries = [...new Set(keys)].map((key): [string, unknown] => {
      const path = `${name}.${key}`;
      const inner = isPlainObject(example) ? example[key] : undefined;
      const found = findSetting([source], path);
      return [
        key,
        found ? convert(found, path, inner) : gatherSection([source], path, inner, convert),
      ];
    });
    return Object.fromEntries(entries);
  }
  return undefined;
}
