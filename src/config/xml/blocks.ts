import {
  type Block,
  type Defaults,
  NO_DEFAULTS,
  type Statement,
  withoutUndefined,
} from "../model.js";
import { type Problems, quote } from "../problems.js";
import type { Source } from "../source.js";
import { readBean } from "./beans.js";
import { readExtension } from "./extensions.js";
import { addressOf, localName, namespaceOf } from "./namespaces.js";
import { parseRoot } from "./parse-xml.js";
import { Tag } from "./tag.js";

function readDefaults(tag: Tag, outer: Defaults): Defaults {
  const init = tag.word("default-init-method");
  const destroy = tag.word("default-destroy-method");
  return {
    lazy: tag.flag("default-lazy-init") ?? outer.lazy,
    merge: tag.flag("default-merge") ?? outer.merge,
    init: init ? { ...init, optional: true } : outer.init,
    destroy: destroy ? { ...destroy, optional: true } : outer.destroy,
  };
}

function readStatement(tag: Tag, defaults: Defaults): Statement | undefined {
  if (tag.name === "bean") return { kind: "bean", bean: readBean(tag, defaults) };
  if (tag.name === "beans") return readBlock(tag, defaults);
  if (tag.name.includes(":")) return readExtension(tag, defaults);
  if (tag.name === "import") {
    const resource = tag.required("resource");
    return resource && { kind: "import", resource };
  }
  const [target, alias] = [tag.required("name"), tag.required("alias")];
  return target && alias && { kind: "alias", alias, target };
}

function readBlock(tag: Tag, outer: Defaults): Block {
  const defaults = readDefaults(tag, outer);
  const statements = tag.readChildren((child) => readStatement(child, defaults));
  return {
    kind: "block",
    profile: tag.optional("profile"),
    statements: withoutUndefined(statements),
  };
}

/** Reads a file in Spring's XML vocabulary. */
export function readXmlFile(source: Source, problems: Problems): Block | undefined {
  const root = parseRoot(source, problems);
  if (!root) return undefined;
  const place = { source, offset: root.start };
  if (localName(root.name) !== "beans") {
    return problems.add(place, `The root element is <${root.name}>.`, "It must be <beans>.");
  }
  if (namespaceOf(root, root.name) !== "beans") {
    const problem = `The namespace ${quote(addressOf(root, root.name) ?? root.name)} is unknown.`;
    return problems.add(
      place,
      problem,
      "Use http://www.springframework.org/schema/beans, or none.",
    );
  }
  return readBlock(new Tag("beans", root, source, problems), NO_DEFAULTS);
}
