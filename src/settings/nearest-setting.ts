import { isPlainObject } from "../core/annotation/members.js";
import { didYouMean } from "../core/errors/nearest-name.js";
import type { SettingsSource } from "./sources.js";
import { variableName } from "./spelling.js";

// A section may contain itself, so the search needs a limit.
const MAX_DEPTH = 9;

function namesIn(section: object, depth = 0): string[] {
  const entries = section instanceof Map ? [...section] : Object.entries(section);
  return entries.flatMap(([key, value]: [unknown, unknown]) =>
    (isPlainObject(value) || value instanceof Map) && depth < MAX_DEPTH
      ? namesIn(value, depth + 1).map((name) => `${String(key)}.${name}`)
      : String(key),
  );
}

/** `Did you mean "db.host"? ` for a setting that no source has, or nothing. */
export function nearestSetting(sources: readonly SettingsSource[], name: string): string {
  const names = sources.flatMap((source) => namesIn(source));
  return didYouMean(name, names) || didYouMean(variableName(name), names);
}
