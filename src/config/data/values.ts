import { nearestName } from "../../core/errors/nearest-name.js";
import {
  type Defaults,
  type Entry,
  type Value,
  type Word,
  withoutUndefined,
  withItemType,
} from "../model.js";
import { type Problems, quote } from "../problems.js";
import type { Place } from "../source.js";
import { readBean } from "./beans.js";
import type { DataNode, Member, ObjectNode } from "./node.js";
import { fieldsOf, flagOf, itemsOf, membersOf, wordOf } from "./shapes.js";

/** The key that says what an object stands for, and all the keys that such an object takes. */
const FORMS = new Map<string, readonly string[]>([
  ["ref", ["ref"]],
  ["idref", ["idref"]],
  ["bean", ["bean"]],
  ["value", ["value", "type"]],
  ["list", ["list", "merge", "valueType"]],
  ["set", ["set", "merge", "valueType"]],
  ["map", ["map", "merge", "keyType", "valueType"]],
  ["object", ["object", "merge", "valueType"]],
  ["props", ["props", "merge", "valueType"]],
]);

function textValue(place: Place, text: string, value: string | number | boolean): Value {
  // YAML reads 01234 as a number, which is seldom what a postcode or a file mode means.
  const literal = typeof value === "number" && /^[-+]?0\d/.test(text) ? undefined : value;
  return { kind: "text", place, type: undefined, text, literal };
}

function keyValue(member: Member): Value {
  return textValue(member, member.key, member.literal);
}

/** Reads literal data: here an object is never a form such as `{ "ref": … }`. */
function readPlain(node: DataNode): Value {
  if (node.kind === "array") {
    return { kind: "list", place: node, items: node.items.map(readPlain), merge: false };
  }
  if (node.kind === "object") {
    const entries = node.members.map((each) => ({
      key: keyValue(each),
      value: readPlain(each.node),
    }));
    return { kind: "object", place: node, entries, merge: false };
  }
  const { text, value } = node;
  return value === null ? { kind: "null", place: node } : textValue(node, text, value);
}

function readItems(nodes: readonly DataNode[], defaults: Defaults, problems: Problems): Value[] {
  return withoutUndefined(nodes.map((node) => readValue(node, defaults, problems)));
}

function readPair(node: DataNode, defaults: Defaults, problems: Problems): Entry[] {
  const fields = fieldsOf(node, "an entry", ["key", "value"], problems);
  if (!fields.key || !fields.value) {
    problems.add(node, "An entry needs a key and a value.", 'Write { "key": …, "value": … }.');
    return [];
  }
  const [key, value] = readItems([fields.key, fields.value], defaults, problems);
  return key && value ? [{ key, value }] : [];
}

function readEntries({ key, node }: Member, defaults: Defaults, problems: Problems): Entry[] {
  if (key === "map" && node.kind === "array") {
    return node.items.flatMap((item) => readPair(item, defaults, problems));
  }
  return membersOf(node, key, problems).flatMap((member) => {
    if (key === "props" && member.node.kind !== "scalar") {
      problems.add(member.node, '"props" holds only text.', 'Use "object" for other values.');
      return [];
    }
    const value = readValue(member.node, defaults, problems);
    return value ? { key: keyValue(member), value } : [];
  });
}

function reportUnknownForm(object: ObjectNode, problems: Problems): undefined {
  const keys = object.members.map(({ key }) => key);
  const meant = keys.includes("class") ? "bean" : nearestName(keys[0] ?? "", FORMS.keys());
  const fix =
    (meant ? `Did you mean { ${quote(meant)}: … }? ` : "") +
    `Write a plain object as { "object": { … } }. The forms are ${[...FORMS.keys()].join(", ")}.`;
  const subject = keys[0] === undefined ? "An empty object" : `An object with ${quote(keys[0])}`;
  return problems.add(object, `${subject} does not say what kind of value it is.`, fix);
}

function readForm(place: ObjectNode, defaults: Defaults, problems: Problems): Value | undefined {
  const form = place.members.find(({ key }) => FORMS.has(key));
  if (!form) return reportUnknownForm(place, problems);
  const { key: kind, node } = form;
  const fields =
    place.members.length > 1 ? fieldsOf(place, `a ${kind}`, FORMS.get(kind)!, problems) : undefined;
  if (kind === "ref" || kind === "idref") {
    const id = wordOf(node, kind, problems);
    return id && { kind, place: node, type: undefined, text: id.text };
  }
  if (kind === "bean") return { kind, place, bean: readBean(node, undefined, defaults, problems) };
  const word = (key: string): Word | undefined =>
    fields?.[key] && wordOf(fields[key], key, problems);
  if (kind === "value") return Object.assign(readPlain(node), { type: word("type") });
  const merge = (fields?.merge && flagOf(fields.merge, "merge", problems)) ?? defaults.merge;
  const [keyType, valueType] = [word("keyType"), word("valueType")];
  if (kind === "list" || kind === "set") {
    const items = readItems(itemsOf(node, kind, problems), defaults, problems);
    return { kind, place, items: items.map((item) => withItemType(item, valueType)), merge };
  }
  const entries = readEntries(form, defaults, problems).map(({ key, value }) => ({
    key: withItemType(key, keyType),
    value: withItemType(value, valueType),
  }));
  return { kind: kind as "map" | "object" | "props", place, entries, merge };
}

/** Reads a value: a scalar, a list of values, or an object in one of the forms. */
export function readValue(
  node: DataNode,
  defaults: Defaults,
  problems: Problems,
): Value | undefined {
  if (node.kind === "scalar") {
    // YAML reads a value that was forgotten as null.
    if (node.value !== null || node.text !== "") return readPlain(node);
    return problems.add(node, "The value is left out.", 'Write one, or null, or "" for no text.');
  }
  if (node.kind === "object") return readForm(node, defaults, problems);
  const items = readItems(node.items, defaults, problems);
  return { kind: "list", place: node, items, merge: defaults.merge };
}
