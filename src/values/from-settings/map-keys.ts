// Which entry of a map each key of the settings goes to. A map's keys are data, and stay as written.
import { isPlainObject } from "../../core/annotation/members.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { addTo } from "../../core/group-by.js";
import { isUnsafeName } from "../../core/property-names.js";
import {
  type Entry,
  type Node,
  firstPart,
  follow,
  holdsSection,
  inOrder,
  settingName,
  standsHere,
} from "../../settings/settings-tree.js";
import { TEXT_TYPES } from "../../settings/text-types.js";
import { type Shape, entryShape, exampleOf, itemShape, takesKeys } from "./shape.js";

type Placed = readonly [key: string, entry: Entry];

/** The keys that the program gives a plain object. Like properties, they take any spelling. */
function ownKeys({ collection, given, initial }: Shape): string[] {
  const objects = collection === Object ? [initial, given].filter(isPlainObject) : [];
  return [...new Set(objects.flatMap(Object.keys))];
}

/** Whether the key stands in an object of the map's own, and is not the end of a longer name. */
function isWrittenInMap({ key, rest }: Entry): boolean {
  return rest === key.name && key.section !== key.source;
}

function whole(entry: Entry): Placed {
  return [entry.rest!, { ...entry, rest: undefined }];
}

function underOwnKey(entry: Entry, keys: readonly string[], shape: Shape): Placed | undefined {
  for (const key of keys.includes(entry.rest!) ? [entry.rest!] : keys) {
    const [followed] = follow(entry, key);
    if (!followed) continue;
    const item = entryShape(shape, key);
    if (standsHere(followed) || (item && (item.collection ?? item.beanClass))) {
      return [key, followed];
    }
  }
  return undefined;
}

/** Whether nesting at the dots would lose a value, as with `shop.db` beside `shop.db.sql`. */
function nestingLosesValues(entries: readonly Entry[], values: readonly string[]): boolean {
  const names = new Set(values);
  return entries.some(({ rest }) =>
    [...rest!.matchAll(/\./g)].some(({ index }) => names.has(rest!.slice(0, index))),
  );
}

function warnOfNesting(map: string, { rest }: Entry, shape: Shape): void {
  if (!shape.collection) return;
  warnOnce(
    `The dots in "${settingName(map, rest!)}" are read as nested objects. For one key, write ` +
      `"${map}[${rest}]"; for an object, put its key in brackets, or give it an initial value.`,
  );
}

/** Places the keys that are no variables. */
function placeKeys({ name, entries }: Node, own: readonly string[], shape: Shape): Placed[] {
  const item = itemShape(shape);
  const keys = entries.filter(({ isVariable }) => !isVariable);
  const written = new Set(keys.filter(isWrittenInMap).map(({ rest }) => rest));
  const values = [
    ...keys.flatMap((entry) => (holdsSection(entry) ? [] : entry.rest!)),
    ...own.filter((key) => !takesKeys(entryShape(shape, key))),
  ];
  const keepsDots = TEXT_TYPES.has(item.declared as never) || nestingLosesValues(keys, values);
  return keys.map((entry) => {
    const placed = underOwnKey(entry, own, shape);
    if (placed) return placed;
    if (written.has(entry.rest)) return whole(entry);
    const [first, inner] = firstPart(entry);
    const isDotted = entry.rest!.startsWith(`${first}.`);
    if (!isDotted || takesKeys(item)) return [first, inner];
    if (keepsDots) return whole(entry);
    if (!written.has(first)) warnOfNesting(name, entry, shape);
    return [first, inner];
  });
}

/** A variable does not show how a key is spelled, so it makes one only of a single word. */
function newKeyOf(entry: Entry, shape: Shape): Placed[] {
  const [word, inner] = firstPart(entry);
  const isWhole = standsHere(inner) || !!itemShape(shape).beanClass;
  return isWhole ? [[word.toLowerCase(), inner]] : [];
}

function placeVariables(node: Node, keys: readonly string[], shape: Shape): Placed[] {
  // An object with keys of its own takes no others from variables, which may be another program's.
  // And the settings replace a `Map`, so one variable would cost it the entries that it starts with.
  const example = exampleOf(shape);
  const size = example instanceof Map ? example.size : ownKeys(shape).length;
  const takesNewKeys = !!shape.collection && size === 0;
  return node.entries
    .filter(({ isVariable }) => isVariable)
    .flatMap((entry) => {
      const placed = keys.flatMap((key) => follow(entry, key).map((inner): Placed => [key, inner]));
      return placed.length === 0 && takesNewKeys ? newKeyOf(entry, shape) : placed;
    });
}

/** The node of each of the map's entries, by its key. The node's sections must have been opened. */
export function entriesOfMap(node: Node, shape: Shape): Map<string, Node> {
  const own = ownKeys(shape);
  const placed = placeKeys(node, own, shape);
  const keys = [...new Set([...own, ...placed.map(([key]) => key)])];
  const byKey = new Map<string, Entry[]>();
  for (const [key, entry] of [...placed, ...placeVariables(node, keys, shape)]) {
    addTo(byKey, key, entry);
  }
  return new Map(
    [...byKey]
      .filter(([key]) => !isUnsafeName(key))
      .map(([key, entries]) => [
        key,
        { name: settingName(node.name, key), entries: inOrder(entries) },
      ]),
  );
}
