// All sources as one tree, in which a later source wins key by key. Where a key such as
// `DB_POOL_MAX_SIZE` branches is known only to whoever asks for a name, so a node holds the keys
// that lead to it or through it, and its children are worked out when they are asked for.
import { isPlainObject } from "../core/annotation/members.js";
import { isObject } from "../core/is-object.js";
import { itemsOf } from "./convert-setting.js";
import { type FoundSetting, findSetting, isTextKey } from "./find-setting.js";
import { holdsVariables, isVariableName, splitAfter } from "./sections.js";
import {
  type SettingsSource,
  isLeftBlank,
  keysOf,
  spellingAt,
  textFormatOf,
  valueAt,
} from "./sources.js";
import { isSpellingOf, lettersOf } from "./spelling.js";
import { collectionFromJson } from "./text-types.js";

/** A key in a source, or in an object, a list or JSON text inside one. */
export interface Key {
  readonly source: SettingsSource;
  /** The position of its source. */
  readonly rank: number;
  readonly section: object;
  readonly name: string;
  /** Its name behind those of the sections around it, for messages. */
  readonly path: string;
  readonly isInJson: boolean;
}

/** A key as one node of the tree sees it. */
export interface Entry {
  readonly key: Key;
  /** The part of its name that leads on from the node. None if its value stands at the node. */
  readonly rest: string | undefined;
  /** Its words are joined as in an environment variable, so it may branch between any two. */
  readonly isVariable: boolean;
}

/** The settings under one name. */
export interface Node {
  readonly name: string;
  /** Of these, a later one wins. */
  readonly entries: readonly Entry[];
}

/** What the entry's key holds. A getter is read only here. */
export function valueOf({ key }: Entry): unknown {
  return valueAt(key.section, key.name);
}

function hasValue(entry: Entry): boolean {
  return valueOf(entry) !== undefined;
}

/** Whether the entry's value stands at the node, and not below it. */
export function standsHere(entry: Entry): boolean {
  return entry.rest === undefined;
}

/** Whether the entry is a YAML key with nothing under it. */
export function isBlank(entry: Entry): boolean {
  return standsHere(entry) && isLeftBlank(entry.key.section, entry.key.name);
}

/** Whether the entry's name goes on with an index or key in brackets. */
export function isIndex({ rest }: Entry): boolean {
  return !!rest?.startsWith("[");
}

/** The node with only some of its entries. */
export function only({ name, entries }: Node, keeps: (entry: Entry) => boolean): Node {
  return { name, entries: entries.filter(keeps) };
}

/** The entry whose value wins at the node, if any stands there. */
export function lastValue({ entries }: Node): Entry | undefined {
  return entries.findLast(standsHere);
}

/** The name of the setting that stands under `prefix`. */
export function settingName(prefix: string, member: string): string {
  return prefix ? `${prefix}.${member}` : member;
}

function entriesIn(section: object, outer: Omit<Key, "section" | "name">): Entry[] {
  const isVariable = section === outer.source && holdsVariables(outer.source);
  return [...new Set(keysOf(section))].map((name) => {
    const key = { ...outer, section, name, path: settingName(outer.path, name) };
    return { key, rest: name, isVariable };
  });
}

/** The entries of the object that the entry holds, also as JSON text. */
function open(entry: Entry): Entry[] {
  const value = valueOf(entry);
  const section = typeof value === "string" ? collectionFromJson(value) : value;
  if (!isObject(section)) return [];
  return entriesIn(section, { ...entry.key, isInJson: entry.key.isInJson || section !== value });
}

/** Whether the entry holds named settings: a plain object, a `Map` of names, or a JSON object. */
export function holdsSection(entry: Entry): boolean {
  const value = valueOf(entry);
  if (value instanceof Map) return [...value.keys()].every((name) => typeof name === "string");
  return isPlainObject(typeof value === "string" ? collectionFromJson(value) : value);
}

/** The entries in the order in which they win. Within one source, a key wins over JSON text. */
export function inOrder(entries: readonly Entry[]): Entry[] {
  return [...entries].sort(
    ({ key: a }, { key: b }) => a.rank - b.rank || Number(b.isInJson) - Number(a.isInJson),
  );
}

/** The entry as the child `name` sees it, if it leads there. */
export function follow(entry: Entry, name: string, mayBranch = entry.isVariable): Entry[] {
  const { key, rest } = entry;
  if (rest === undefined || !lettersOf(rest).startsWith(lettersOf(name))) return [];
  if (rest === name || isSpellingOf(name, rest)) return [{ ...entry, rest: undefined }];
  const [mark, after] = splitAfter(name, rest) ?? [];
  if (after === undefined) return [];
  const isBetweenWords = mark !== "." && !after.startsWith("[");
  if (isBetweenWords && !mayBranch) return [];
  const isVariable = isBetweenWords || (key.section === key.source && holdsVariables(key.source));
  return [{ key, rest: after, isVariable }];
}

/** As `follow`, for a prefix, whose parts may be those of several nested objects. */
function followPrefix(entry: Entry, prefix: string): Entry[] {
  const letters = lettersOf(entry.rest!);
  const wanted = lettersOf(prefix);
  if (letters.length >= wanted.length) return follow(entry, prefix, true);
  if (!letters || !wanted.startsWith(letters)) return [];
  return open(entry)
    .filter(({ key }) => lettersOf(key.name))
    .flatMap((inner) => followPrefix({ ...inner, rest: `${entry.rest}.${inner.rest}` }, prefix));
}

/** The node of the prefix. */
export function nodeAt(sources: readonly SettingsSource[], prefix: string): Node {
  const all = sources.flatMap((source, rank) =>
    entriesIn(source, { source, rank, path: "", isInJson: false }),
  );
  const entries = prefix
    ? all.flatMap((entry) => followPrefix(entry, prefix))
    : all.map((entry) => ({
        ...entry,
        isVariable: entry.isVariable || isVariableName(entry.rest!),
      }));
  return { name: prefix, entries: inOrder(entries.filter(hasValue)) };
}

/** The node's child. The node's sections must have been opened. */
export function childOf({ name, entries }: Node, child: string): Node {
  return {
    name: settingName(name, child),
    entries: entries.flatMap((entry) => follow(entry, child)),
  };
}

/** The node with each section that stands at it replaced by its keys, and no other value. */
export function opened({ name, entries }: Node): Node {
  const keys = entries.flatMap((entry) =>
    standsHere(entry) ? open(entry).filter(({ key }) => !Array.isArray(key.section)) : entry,
  );
  return { name, entries: inOrder(keys.filter(hasValue)) };
}

/** The entry's value as the setting `name`. */
export function settingOf(entry: Entry, name: string): FoundSetting {
  const { key } = entry;
  const isVariable = key.section === key.source && isTextKey(key.name, name);
  const isText = !key.isInJson && (isVariable || !!textFormatOf(key.source));
  return { value: valueOf(entry), isText, spelling: spellingAt(key.section, key.name) };
}

/** The value that wins at the node, if any stands there. */
export function settingAt({ name, entries }: Node): FoundSetting | undefined {
  const [last, rival] = entries.filter(standsHere).reverse();
  if (!last) return undefined;
  const isSpelledTwice = rival?.key.rank === last.key.rank && !rival.key.isInJson;
  return (isSpelledTwice && findSetting([last.key.source], name)) || settingOf(last, name);
}

/** An entry for each item of the list that the entry holds, if it holds one. */
export function openList(entry: Entry): Entry[] | undefined {
  const value = valueOf(entry);
  const section = Array.isArray(value)
    ? (value as unknown[])
    : itemsOf({ value, isText: false })?.map((item) => item.value);
  const isInJson = entry.key.isInJson || typeof value === "string";
  return section?.map((_, index) => {
    const path = `${entry.key.path}[${index}]`;
    const key = { ...entry.key, section, name: `${index}`, path, isInJson };
    return { key, rest: undefined, isVariable: false };
  });
}

/** The first part of the entry's name, and the entry as the child of that name sees it. */
export function firstPart(entry: Entry): [name: string, entry: Entry] {
  const rest = entry.rest!;
  const pattern = entry.isVariable ? /^\[(.*?)\]|^[^-_.[]*/ : /^\[(.*?)\]|^[^.[]*/;
  const [written, inBrackets] = pattern.exec(rest)!;
  const after = rest.slice(written.length).replace(/^(\.|[-_]+)/, "");
  return [inBrackets ?? written, { ...entry, rest: after || undefined }];
}
