// Reads a node as the shape that the vocabulary wants, or reports that it has another.
import { didYouMean } from "../../core/errors/nearest-name.js";
import { NONE, type Word, splitNames } from "../model.js";
import { type Problems, quote } from "../problems.js";
import type { DataNode, Member } from "./node.js";

/** What Spring's XML calls the keys, for those who write from habit. */
const XML_NAMES = new Map([
  ["constructor-arg", "args"],
  ["constructorArgs", "args"],
  ["property", "properties"],
  ["name", "aliases"],
  ["alias", "aliases"],
  ["lazy", "lazyInit"],
]);

function wrongShape(node: DataNode, key: string, wanted: string, problems: Problems): undefined {
  const scalar = node.kind === "scalar" && (node.value === null ? "empty" : quote(node.text));
  const found = scalar || (node.kind === "array" ? "a list" : "an object");
  return problems.add(node, `${quote(key)} cannot be ${found}.`, `Make it ${wanted}.`);
}

// A YAML key whose entries were all commented out is left with null.
function isNull(node: DataNode): boolean {
  return node.kind === "scalar" && node.value === null;
}

/** The members of an object. */
export function membersOf(node: DataNode, key: string, problems: Problems): readonly Member[] {
  if (node.kind === "object") return node.members;
  if (!isNull(node)) wrongShape(node, key, "an object", problems);
  return NONE;
}

/** The items of a list. */
export function itemsOf(node: DataNode, key: string, problems: Problems): readonly DataNode[] {
  if (node.kind === "array") return node.items;
  if (!isNull(node)) wrongShape(node, key, "a list", problems);
  return NONE;
}

/** Text without the spaces around it, which may leave nothing. */
export function textOf(node: DataNode, key: string, problems: Problems): Word | undefined {
  if (node.kind === "scalar" && node.value !== null) return { text: node.text.trim(), place: node };
  return wrongShape(node, key, "text", problems);
}

/** Checks a `description`, which may be left empty. */
export function checkRemark(node: DataNode, problems: Problems): void {
  if (node.kind !== "scalar") wrongShape(node, "description", "text", problems);
}

/** A name. */
export function wordOf(node: DataNode, key: string, problems: Problems): Word | undefined {
  const word = textOf(node, key, problems);
  return word?.text === "" ? wrongShape(node, key, "a name", problems) : word;
}

/** A member's key as a name. */
export function keyOf(member: Member, problems: Problems): Word | undefined {
  const text = member.key.trim();
  // A registered bean keeps its place for messages. The member could serve as one, but would keep
  // its whole subtree in memory.
  if (text) return { text, place: { source: member.source, offset: member.offset } };
  return problems.add(member, "This key is empty.", "Give it a name.");
}

/** A list of names, or one alone. */
export function wordsOf(node: DataNode, key: string, problems: Problems): readonly Word[] {
  const items = node.kind === "scalar" && !isNull(node) ? [node] : itemsOf(node, key, problems);
  return items.flatMap((item) => wordOf(item, key, problems) ?? []);
}

/** A list of ids, or text such as `a, b`. */
export function idsOf(node: DataNode, key: string, problems: Problems): readonly Word[] {
  const words = wordsOf(node, key, problems);
  return node.kind === "scalar" ? splitNames(words[0]) : words;
}

/** A boolean. */
export function flagOf(node: DataNode, key: string, problems: Problems): boolean | undefined {
  const text = node.kind === "scalar" && node.text.trim().toLowerCase();
  if (text === "true" || text === "false") return text === "true";
  return wrongShape(node, key, "true or false", problems);
}

/** Reports a key that `owner` does not take. */
export function unknownKey(
  member: Member,
  owner: string,
  known: readonly string[],
  problems: Problems,
): void {
  const meant = XML_NAMES.get(member.key);
  const hint = meant && known.includes(meant) ? meant : member.key;
  const fix = `${didYouMean(hint, known)}It takes ${known.join(", ")}.`;
  problems.add(member, `The key ${quote(member.key)} of ${owner} is unknown.`, fix);
}

/** The object's values by key, with every other key reported. */
export function fieldsOf<Key extends string>(
  node: DataNode,
  owner: string,
  known: readonly Key[],
  problems: Problems,
): Partial<Record<Key, DataNode>> {
  const fields: Partial<Record<Key, DataNode>> = {};
  if (node.kind !== "object" && !isNull(node)) {
    const fix = `Its keys are ${known.join(", ")}.`;
    problems.add(node, `An object must stand here, as ${owner}.`, fix);
  }
  for (const member of node.kind === "object" ? node.members : NONE) {
    if (known.includes(member.key as Key)) fields[member.key as Key] = member.node;
    else unknownKey(member, owner, known, problems);
  }
  return fields;
}
