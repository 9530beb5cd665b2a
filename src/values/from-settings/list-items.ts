// Which item of a list each key of the settings goes to.
import { groupBy } from "../../core/group-by.js";
import {
  type Entry,
  type Node,
  firstPart,
  isIndex,
  lastValue,
  openList,
  standsHere,
  valueOf,
} from "../../settings/settings-tree.js";
import { collectionFromJson } from "../../settings/text-types.js";
import { type Shape, isUntyped, takesKeys } from "./shape.js";

/** The entries whose name goes on with a number, as each item sees them. */
function numberedEntries({ entries }: Node): Map<number, Entry[]> {
  const parts = entries.filter((entry) => !standsHere(entry)).map(firstPart);
  const groups = groupBy(parts, ([name]) => (/^\d+$/.test(name) ? [Number(name)] : []));
  return new Map([...groups].map(([index, group]) => [index, group.map(([, entry]) => entry)]));
}

/** Whether the node is bound as a list: by its shape or, where that is silent, by what it holds. */
export function isList(node: Node, shape: Shape, schemaHasItems: () => boolean): boolean {
  if (shape.collection) return shape.collection === Array || shape.collection === Set;
  // With no metadata, `@Type` does not tell a bean from a list of them.
  const mayBeBeans = !!shape.route?.type && !!shape.beanClass;
  if (!mayBeBeans && !isUntyped(shape)) return false;
  const last = lastValue(node);
  const value = last && valueOf(last);
  const isJson = mayBeBeans && typeof value === "string";
  if (Array.isArray(isJson ? collectionFromJson(value) : value)) return true;
  if (!numberedEntries(node).has(0)) return false;
  return mayBeBeans || node.entries.some(isIndex) || schemaHasItems();
}

/** The entry that starts the list anew: the last whole list, or a later source's item 0. */
export function startOfList(node: Node): { entry: Entry; isWhole: boolean } | undefined {
  const whole = lastValue(node);
  const first = numberedEntries(node).get(0)?.findLast(standsHere);
  if (first && (!whole || first.key.rank > whole.key.rank)) return { entry: first, isWhole: false };
  return whole && { entry: whole, isWhole: true };
}

/**
 * The node of each item, or `undefined` if a value that is no list stands there. A key inside
 * a bean, such as `MIRRORS_0_PORT`, is merged into that item or adds it.
 */
export function itemsOfList(node: Node, item: Shape): Node[] | undefined {
  const start = startOfList(node);
  const listed = start?.isWhole ? openList(start.entry) : [];
  if (!listed) return undefined;
  const rank = start?.entry.key.rank ?? 0;
  const counts = (entry: Entry): boolean =>
    standsHere(entry)
      ? start?.isWhole === false && entry.key.rank === rank
      : takesKeys(item) && entry.key.rank >= rank;
  const numbered = numberedEntries(node);
  const items: Node[] = [];
  for (let index = 0; ; index++) {
    const entries = [
      ...listed.slice(index, index + 1),
      ...(numbered.get(index) ?? []).filter(counts),
    ];
    if (entries.length === 0) return items;
    items.push({ name: `${node.name}[${index}]`, entries });
  }
}
