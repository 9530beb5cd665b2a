import { type Defaults, type Entry, type Value, withoutUndefined, withItemType } from "../model.js";
import { readBean } from "./beans.js";
import { readUtilCollection } from "./extensions.js";
import type { Tag } from "./tag.js";

/** The attribute as text. */
export function textAttribute(tag: Tag, attribute: string): Value {
  const text = tag.raw(attribute)!;
  return { kind: "text", place: tag.at(attribute), type: undefined, text, literal: undefined };
}

/** The attribute as a reference to a bean. */
export function refAttribute(tag: Tag, attribute: string): Value | undefined {
  const id = tag.required(attribute);
  return id && { kind: "ref", place: id.place, type: undefined, text: id.text };
}

/** The one value that an element gives, in one of two attributes or as one of `children`. */
export function readHeldValue(
  tag: Tag,
  children: readonly Tag[],
  text: string,
  ref: string,
  defaults: Defaults,
): Value | undefined {
  const hasText = tag.raw(text) !== undefined;
  const hasRef = tag.raw(ref) !== undefined;
  const count = children.length + Number(hasText) + Number(hasRef);
  if (count === 1) {
    if (hasText) return textAttribute(tag, text);
    return hasRef ? refAttribute(tag, ref) : readValue(children[0]!, defaults);
  }
  const fix = `Give exactly one of ${text}="…", ${ref}="…" and an element such as <value> or <list>.`;
  if (count === 0) return tag.lacks(text, fix);
  return tag.problems.add(tag.place, `<${tag.name}> has more than one ${text}.`, fix);
}

function readEntry(tag: Tag, map: Tag, defaults: Defaults): Entry | undefined {
  const keys = tag.children.filter(({ name }) => name === "key").flatMap((key) => key.children);
  const values = tag.children.filter(({ name }) => name !== "key");
  const key = readHeldValue(tag, keys, "key", "key-ref", defaults);
  const value = readHeldValue(tag, values, "value", "value-ref", defaults);
  if (!key || !value) return undefined;
  return {
    key: withItemType(key, map.optional("key-type")),
    value: withItemType(value, tag.optional("value-type") ?? map.optional("value-type")),
  };
}

function readProp(tag: Tag, props: Tag): Entry | undefined {
  if (tag.raw("key") === undefined) return tag.lacks("key", 'Add key="…".');
  // Spring trims a <prop>, and no other text.
  const text = tag.text.trim();
  const type = props.optional("value-type");
  const value: Value = { kind: "text", place: tag.place, type, text, literal: undefined };
  return { key: textAttribute(tag, "key"), value };
}

function readRef(tag: Tag, kind: "ref" | "idref"): Value | undefined {
  const local = tag.optional("local");
  if (local && tag.optional("bean")) {
    return tag.problems.add(local.place, `<${kind}> has both bean and local.`, "Keep bean.");
  }
  const id = local ?? tag.required("bean");
  return id && { kind, place: id.place, type: undefined, text: id.text };
}

/** Reads the element as the collection that `name` is the element for. */
export function readCollection(tag: Tag, name: string, defaults: Defaults): Value {
  const { place, children } = tag;
  const merge = tag.flag("merge") ?? defaults.merge;
  if (name === "map" || name === "object" || name === "props") {
    const read = name === "props" ? readProp : readEntry;
    const entries = children.map((child) => read(child, tag, defaults));
    return { kind: name, place, entries: withoutUndefined(entries), merge };
  }
  const type = tag.optional("value-type");
  const values = children.map((child) => readValue(child, defaults));
  const items = withoutUndefined(values).map((item) => withItemType(item, type));
  return { kind: name === "set" ? "set" : "list", place, items, merge };
}

function readValue(tag: Tag, defaults: Defaults): Value | undefined {
  const { name, place } = tag;
  switch (name) {
    case "value":
      return {
        kind: "text",
        place,
        type: tag.optional("type"),
        text: tag.text,
        literal: undefined,
      };
    case "null":
      return { kind: "null", place };
    case "ref":
    case "idref":
      return readRef(tag, name);
    case "bean":
      return { kind: "bean", place, bean: readBean(tag, defaults) };
    default:
      return name.startsWith("util:")
        ? readUtilCollection(tag, defaults)
        : readCollection(tag, name, defaults);
  }
}
