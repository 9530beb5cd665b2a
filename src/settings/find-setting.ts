import { BeanwireError } from "../errors/beanwire-error.js";
import { type SettingsSource, keysOf, spellingAt, textFormatOf, valueAt } from "./sources.js";
import { isSpellingOf, lettersOf, variableName } from "./spelling.js";
import { scalarText } from "./text-types.js";

/** A setting as its source holds it. */
export interface FoundSetting {
  readonly value: unknown;
  /** Its source writes numbers and booleans as text too, as the environment does. */
  readonly isText: boolean;
  /** How its file spells a number or boolean, where that is not the usual way. */
  readonly spelling?: string | undefined;
}

interface Match extends FoundSetting {
  readonly path: string;
}

/** Every setting that spells the name. No getter is read unless its key leads that way. */
function spellingsIn(section: unknown, name: string, prefix = ""): Match[] {
  const letters = lettersOf(name);
  return keysOf(section).flatMap((key) => {
    const path = prefix + key;
    const value =
      lettersOf(key) && letters.startsWith(lettersOf(path)) ? valueAt(section, key) : undefined;
    if (value === undefined) return [];
    // A variable is written in one letter case.
    return isSpellingOf(name, path)
      ? {
          path,
          value,
          spelling: spellingAt(section, key),
          isText: /^([^a-z.]+|[^A-Z.-]+)$/.test(path),
        }
      : spellingsIn(value, name, `${path}.`);
  });
}

function textOf(value: unknown): string {
  return scalarText(value) ?? JSON.stringify(value);
}

function findIn(source: SettingsSource, name: string): FoundSetting | undefined {
  const variable = variableName(name);
  for (const path of [[name], name.split("."), [variable]]) {
    const [section, key] = [path.slice(0, -1).reduce(valueAt, source), path.at(-1)!];
    const value = valueAt(section, key);
    if (value === undefined) continue;
    return { value, isText: path[0] === variable, spelling: spellingAt(section, key) };
  }
  const [found, ...others] = spellingsIn(source, name);
  const other = others.find(({ value }) => textOf(value) !== textOf(found!.value));
  if (!other) return found;
  throw new BeanwireError(
    "INVALID_VALUE",
    `The setting "${name}" has two values: one as "${found!.path}", and one as "${other.path}".`,
    "Letter case, dashes and underscores make no difference, so remove one of them.",
  );
}

/** The setting in the last source that has it, under any spelling. */
export function findSetting(
  sources: readonly SettingsSource[],
  name: string,
): FoundSetting | undefined {
  for (const source of sources.toReversed()) {
    const found = findIn(source, name);
    if (found) return textFormatOf(source) ? { ...found, isText: true } : found;
  }
}
