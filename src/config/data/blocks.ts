import {
  type Block,
  type Callback,
  type Defaults,
  NO_DEFAULTS,
  type Statement,
  type Word,
} from "../model.js";
import type { Problems } from "../problems.js";
import { readBean } from "./beans.js";
import type { DataNode } from "./node.js";
import {
  checkRemark,
  fieldsOf,
  flagOf,
  keyOf,
  membersOf,
  textOf,
  wordOf,
  wordsOf,
} from "./shapes.js";

const BLOCK_KEYS = ["description", "defaults", "imports", "beans", "aliases", "profiles"] as const;
const FILE_KEYS = [...BLOCK_KEYS, "profile", "$schema"] as const;
const DEFAULT_KEYS = ["lazyInit", "merge", "initMethod", "destroyMethod"] as const;

type BlockFields = Partial<Record<(typeof BLOCK_KEYS)[number], DataNode>>;

function readDefaults(node: DataNode, outer: Defaults, problems: Problems): Defaults {
  const fields = fieldsOf(node, "the defaults", DEFAULT_KEYS, problems);
  const callback = (key: "initMethod" | "destroyMethod"): Callback | undefined => {
    const name = fields[key] && textOf(fields[key], key, problems);
    return name && { ...name, optional: true };
  };
  return {
    lazy: (fields.lazyInit && flagOf(fields.lazyInit, "lazyInit", problems)) ?? outer.lazy,
    merge: (fields.merge && flagOf(fields.merge, "merge", problems)) ?? outer.merge,
    init: callback("initMethod") ?? outer.init,
    destroy: callback("destroyMethod") ?? outer.destroy,
  };
}

function readImports(node: DataNode, problems: Problems): Statement[] {
  return wordsOf(node, "imports", problems).map((resource) => ({ kind: "import", resource }));
}

function readBeans(node: DataNode, defaults: Defaults, problems: Problems): Statement[] {
  const beans =
    node.kind === "array"
      ? node.items.map((item) => readBean(item, undefined, defaults, problems))
      : membersOf(node, "beans", problems).map((member) =>
          readBean(member.node, keyOf(member, problems), defaults, problems),
        );
  return beans.map((bean) => ({ kind: "bean", bean }));
}

function readAliases(node: DataNode, problems: Problems): Statement[] {
  return membersOf(node, "aliases", problems).flatMap((member) => {
    const [alias, target] = [keyOf(member, problems), wordOf(member.node, member.key, problems)];
    return alias && target ? { kind: "alias", alias, target } : [];
  });
}

function readProfiles(node: DataNode, defaults: Defaults, problems: Problems): Statement[] {
  return membersOf(node, "profiles", problems).map((member) => {
    const fields = fieldsOf(member.node, "a profile", BLOCK_KEYS, problems);
    return readBlock(fields, keyOf(member, problems), defaults, problems);
  });
}

function readBlock(
  fields: BlockFields,
  profile: Word | undefined,
  outer: Defaults,
  problems: Problems,
): Block {
  const { description, imports, beans, aliases, profiles } = fields;
  const defaults = fields.defaults ? readDefaults(fields.defaults, outer, problems) : outer;
  if (description) checkRemark(description, problems);
  // The order is fixed, since tools that sort an object's keys must not change what a file means.
  const statements = [
    ...(imports ? readImports(imports, problems) : []),
    ...(beans ? readBeans(beans, defaults, problems) : []),
    ...(aliases ? readAliases(aliases, problems) : []),
    ...(profiles ? readProfiles(profiles, defaults, problems) : []),
  ];
  return { kind: "block", profile, statements };
}

/** Reads the tree of a JSON or YAML file. */
export function readDataFile(root: DataNode, problems: Problems): Block {
  const fields = fieldsOf(root, "a wiring file", FILE_KEYS, problems);
  const profile = fields.profile && wordOf(fields.profile, "profile", problems);
  return readBlock(fields, profile, NO_DEFAULTS, problems);
}
