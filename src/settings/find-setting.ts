import { BeanwireError } from "../core/errors/beanwire-error.js";
import { isObject } from "../core/is-object.js";
import { isEnvironment, variablesNear } from "./environment.js";
import { indexOfKeys, keyIndexOf } from "./key-index.js";
import { type SettingsSource, spellingAt, textFormatOf, valueAt } from "./sources.js";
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

// A name in one letter case, with no dots, is taken for an environment variable.
const VARIABLE = /^([^a-z.]+|[^A-Z.-]+)$/;

/** Whether the key, at the top of a source, is a variable for the setting `name`, and so is text. */
export function isTextKey(key: string, name: string): boolean {
  return key === variableName(name) || (key !== name && VARIABLE.test(key));
}

/** Every setting that spells the name. No getter is read unless its key leads that way. */
function spellingsIn(source: SettingsSource, name: string, indexOf: typeof keyIndexOf): Match[] {
  const letters = lettersOf(name);
  const matches: Match[] = [];
  const search = (section: object, prefix: string, start: number): void => {
    const index = isEnvironment(section)
      ? indexOfKeys(variablesNear(section, name))
      : indexOf(section);
    for (let end = start + 1; end <= letters.length; end++) {
      for (const key of index.get(letters.slice(start, end)) ?? []) {
        const path = prefix + key;
        const value = valueAt(section, key);
        if (end < letters.length) {
          if (isObject(value)) search(value, `${path}.`, end);
        } else if (value !== undefined && isSpellingOf(name, path)) {
          const spelling = spellingAt(section, key);
          matches.push({ path, value, spelling, isText: VARIABLE.test(path) });
        }
      }
    }
  };
  search(source, "", 0);
  return matches;
}

function textOf(value: unknown): string {
  return scalarText(value) ?? JSON.stringify(value);
}

function findIn(
  source: SettingsSource,
  name: string,
  indexOf: typeof keyIndexOf,
): FoundSetting | undefined {
  const variable = variableName(name);
  for (const path of [[name], name.split("."), [variable]]) {
    const section = path.slice(0, -1).reduce(valueAt, source);
    const key = path.at(-1)!;
    const value = valueAt(section, key);
    if (value === undefined) continue;
    return { value, isText: path[0] === variable, spelling: spellingAt(section, key) };
  }
  const [found, ...others] = spellingsIn(source, name, indexOf);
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
  indexOf = keyIndexOf,
): FoundSetting | undefined {
  for (const source of sources.toReversed()) {
    const found = findIn(source, name, indexOf);
    if (found) return textFormatOf(source) ? { ...found, isText: true } : found;
  }
}
