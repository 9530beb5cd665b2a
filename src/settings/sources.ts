import { shared } from "../core/annotation/shared.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { isObject } from "../core/is-object.js";
import { forgetEnvironment } from "./environment.js";

/** Settings by name: a nested object, one with dotted keys, a `Map`, or `process.env`. */
export type SettingsSource = object;

/** The formats in which every value is text. */
export type TextFormat = "env" | "properties";

const textFormats = /* @__PURE__ */ shared(
  "textFormats",
  () => new WeakMap<SettingsSource, TextFormat>(),
);

/** Notes the format that the source was read from, and returns the source. */
export function fromTextFormat(source: SettingsSource, format: TextFormat): SettingsSource {
  textFormats.set(source, format);
  return source;
}

/** The format that the source was read from, if that has nothing but text. */
export function textFormatOf(source: SettingsSource): TextFormat | undefined {
  return textFormats.get(source);
}

type Spellings = Map<string, readonly [value: unknown, text: string]>;

const spellings = /* @__PURE__ */ shared("spellings", () => new WeakMap<object, Spellings>());

/** Notes how a file spells a number or boolean, so that `version: 1.10` as text is not "1.1". */
export function noteSpelling(section: object, key: string, value: unknown, text: string): void {
  if (!spellings.has(section)) spellings.set(section, new Map());
  spellings.get(section)!.set(key, [value, text]);
}

function notedText(section: unknown, key: string): string | undefined {
  const [value, text] = spellings.get(section as object)?.get(key) ?? [];
  return text !== undefined && value === valueAt(section, key) ? text : undefined;
}

/** The spelling that was noted for a number or boolean, unless the value has been changed since. */
export function spellingAt(section: unknown, key: string): string | undefined {
  return notedText(section, key) || undefined;
}

/** Whether the key's `null` stands for nothing at all, as in a YAML section with no keys left. */
export function isLeftBlank(section: unknown, key: string): boolean {
  return notedText(section, key) === "";
}

/** What the value is, in words, if it is something that people pass by mistake for settings. */
function mistakeIn(source: unknown): string | undefined {
  // Unlike instanceof, the tag also tells what comes from another realm.
  const tag = Object.prototype.toString.call(source).slice(8, -1);
  if (tag === "Promise") return "a promise";
  if (tag === "String") return "text";
  if (["Array", "DataView", "Blob"].some((part) => tag.includes(part))) return "bytes";
  const isArrow =
    typeof source === "function" && !source.prototype && Object.keys(source).length === 0;
  const hasNoKeys = tag === "Set" || tag.startsWith("URL") || tag.startsWith("Response");
  return isArrow || hasNoKeys ? `a ${tag}` : undefined;
}

/** The sources that a new container's `settings` give. Refuses one that can hold no setting. */
export function settingSources(option: unknown): SettingsSource[] {
  // `isProduction && overrides` stands for no source.
  const sources: unknown[] = [option].flat(9).filter(Boolean);
  forgetEnvironment();
  const mistake = sources.map(mistakeIn).find(Boolean);
  if (!mistake) return sources as SettingsSource[];
  throw new BeanwireError(
    "INVALID_VALUE",
    `A source of settings is ${mistake}.`,
    "Pass an object or a Map: await a promise, and read a file with await loadSettings(path).",
  );
}

/** What the section holds under the key, by a getter too. A method is no setting. */
export function valueAt(section: unknown, key: string): unknown {
  if (section instanceof Map) return section.get(key);
  if (!isObject(section) || !(key in section)) return undefined;
  const value: unknown = Reflect.get(section, key);
  if (Object.hasOwn(section, key)) return value;
  return key in Object.prototype || typeof value === "function" ? undefined : value;
}

/** The keys that {@link valueAt} may find a value for. */
export function keysOf(section: unknown): string[] {
  if (section instanceof Map) return [...section.keys()].map(String);
  return isObject(section) && section !== Object.prototype
    ? [...Object.getOwnPropertyNames(section), ...keysOf(Object.getPrototypeOf(section))]
    : [];
}
