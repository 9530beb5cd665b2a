// The elements of Spring's context and util namespaces.
import {
  type BeanDefinition,
  type Defaults,
  NONE,
  type PropertyFiles,
  type Statement,
  type Value,
} from "../model.js";
import { quote } from "../problems.js";
import type { Tag } from "./tag.js";
import { readCollection } from "./values.js";

// These keep their items in the order given, or promise no order. A TreeSet would sort them.
const PLAIN_COLLECTION =
  /^java\.util\.((Array|Linked)List|Vector|(Linked)?Hash(Set|Map)|Hashtable|concurrent\.(ConcurrentHashMap|CopyOnWriteArray(List|Set)))$/;

function readPropertyFiles(tag: Tag): PropertyFiles {
  const location = tag.optional("location");
  // A comma may also stand in a placeholder's default.
  const texts = location?.text.match(/(?:\$\{[^}]*\}|[^,])+/g) ?? [];
  return {
    locations: texts
      .filter((text) => text.trim())
      .map((text) => ({ text: text.trim(), place: location!.place })),
    isOptional: tag.flag("ignore-resource-not-found") ?? false,
    encoding: tag.optional("file-encoding")?.text,
  };
}

/** Whether the element's files win over the container's settings. */
function readOverrides(tag: Tag): boolean {
  const isLocal = tag.flag("local-override") ?? false;
  const mode = tag.optional("system-properties-mode");
  if (!mode) return isLocal;
  const name = mode.text.toUpperCase();
  if (name === "NEVER") {
    const problem = "NEVER is read as FALLBACK: the container's settings fill what the files lack.";
    const fix = "Write FALLBACK, and give the container no settings that the file must not see.";
    tag.problems.warn(mode.place, problem, fix);
  } else if (name === "OVERRIDE" && isLocal) {
    const problem = "OVERRIDE has no effect beside local-override, by which the files win.";
    tag.problems.warn(mode.place, problem, "Remove one of them.");
  } else if (!["ENVIRONMENT", "OVERRIDE", "FALLBACK"].includes(name)) {
    const fix = "Write ENVIRONMENT, OVERRIDE or FALLBACK.";
    tag.problems.add(mode.place, `The mode ${quote(mode.text)} is unknown.`, fix);
  }
  return isLocal || name === "FALLBACK" || name === "NEVER";
}

function readPlaceholderSource(tag: Tag): Statement {
  const order = tag.optional("order");
  if (order && !/^-?\d+$/.test(order.text)) {
    tag.problems.add(order.place, `${quote(order.text)} is no order.`, "Write a whole number.");
  }
  return {
    kind: "properties",
    files: readPropertyFiles(tag),
    overrides: readOverrides(tag),
    order: order ? Number(order.text) : Number.MAX_SAFE_INTEGER,
    trimsValues: tag.flag("trim-values") ?? false,
    ignoresUnresolvable: tag.flag("ignore-unresolvable") ?? false,
  };
}

function readScan(tag: Tag): Statement {
  if (tag.raw("annotation-config")?.trim() === "false") {
    const problem = 'annotation-config="false" has no effect: annotations always apply.';
    tag.problems.warn(tag.at("annotation-config"), problem, "Remove it.");
  }
  return { kind: "scan" };
}

/** Reads `<util:list>`, `<util:set>`, `<util:map>` or `<util:properties>`. */
export function readUtilCollection(tag: Tag, defaults: Defaults): Value {
  const name = tag.name.slice("util:".length);
  const type = tag.optional(`${name}-class`);
  if (type && !PLAIN_COLLECTION.test(type.text)) {
    const fix = "Remove it: the result is an array, a Set or a Map, in the file's order.";
    tag.problems.add(type.place, `The ${name}-class ${quote(type.text)} is not supported.`, fix);
  }
  if (name !== "properties") return readCollection(tag, name, { ...defaults, merge: false });
  const props = readCollection(tag, "props", { ...defaults, merge: false });
  const overridesFiles = tag.flag("local-override") ?? false;
  return Object.assign(props, { files: readPropertyFiles(tag), overridesFiles });
}

function readCollectionBean(tag: Tag, defaults: Defaults): BeanDefinition {
  return {
    place: tag.place,
    id: tag.required("id"),
    aliases: NONE,
    className: undefined,
    parent: undefined,
    abstract: false,
    scope: tag.optional("scope"),
    lazy: defaults.lazy,
    init: undefined,
    destroy: undefined,
    dependsOn: NONE,
    factoryBean: undefined,
    factoryMethod: undefined,
    args: NONE,
    properties: NONE,
    collection: readUtilCollection(tag, defaults),
    hasProblems: tag.hasProblems,
  };
}

/** Reads a child of `<beans>` that is in one of the two namespaces. */
export function readExtension(tag: Tag, defaults: Defaults): Statement | undefined {
  switch (tag.name) {
    case "context:annotation-config":
      // A class's annotations always apply.
      return undefined;
    case "context:component-scan":
      return readScan(tag);
    case "context:property-placeholder":
      return readPlaceholderSource(tag);
    default:
      return { kind: "bean", bean: readCollectionBean(tag, defaults) };
  }
}
