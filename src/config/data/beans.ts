import {
  type Argument,
  type BeanDefinition,
  type Defaults,
  NONE,
  type Property,
  type Word,
  withoutUndefined,
} from "../model.js";
import { type Problems, quote } from "../problems.js";
import type { DataNode, Member } from "./node.js";
import {
  checkRemark,
  flagOf,
  idsOf,
  keyOf,
  membersOf,
  textOf,
  unknownKey,
  wordOf,
} from "./shapes.js";
import { readValue } from "./values.js";

type Draft = { -readonly [Key in keyof BeanDefinition]: BeanDefinition[Key] };

const KEYS = (
  "id aliases class parent abstract scope lazyInit initMethod destroyMethod dependsOn " +
  "factoryBean factoryMethod args properties description"
).split(" ");

function readArgs(node: DataNode, defaults: Defaults, problems: Problems): readonly Argument[] {
  const read = (item: DataNode, index: number): Argument | undefined => {
    const value = readValue(item, defaults, problems);
    return value && { index, place: item, value };
  };
  if (node.kind === "array") return withoutUndefined(node.items.map(read));
  if (node.kind === "scalar" && node.value !== null) {
    problems.add(node, '"args" must be a list.', "Put the argument in [ ].");
    return NONE;
  }
  const fix = "List the arguments in order, or key them by position, counting from 0.";
  const args = membersOf(node, "args", problems).map((member) =>
    /^\d+$/.test(member.key)
      ? read(member.node, Number(member.key))
      : problems.add(member, `${quote(member.key)} is no position of an argument.`, fix),
  );
  return withoutUndefined(args);
}

function readProperties(node: DataNode, defaults: Defaults, problems: Problems): Property[] {
  const properties = membersOf(node, "properties", problems).map((member) => {
    const key = keyOf(member, problems);
    const value = readValue(member.node, defaults, problems);
    return key && value && { name: key.text, place: key.place, value };
  });
  return withoutUndefined(properties);
}

function readKey(bean: Draft, member: Member, defaults: Defaults, problems: Problems): void {
  const { key, node } = member;
  switch (key) {
    case "class":
      bean.className = wordOf(node, key, problems);
      return;
    case "properties":
      bean.properties = readProperties(node, defaults, problems);
      return;
    case "args":
      bean.args = readArgs(node, defaults, problems);
      return;
    case "parent":
    case "scope":
    case "factoryBean":
    case "factoryMethod":
      bean[key] = wordOf(node, key, problems);
      return;
    case "aliases":
    case "dependsOn":
      bean[key] = idsOf(node, key, problems);
      return;
    case "abstract":
      bean.abstract = flagOf(node, key, problems) ?? false;
      return;
    case "lazyInit":
      bean.lazy = flagOf(node, key, problems) ?? false;
      return;
    case "initMethod":
      bean.init = textOf(node, key, problems);
      return;
    case "destroyMethod":
      bean.destroy = textOf(node, key, problems);
      return;
    case "description":
      return checkRemark(node, problems);
    case "id":
      if (bean.id) {
        problems.add(member, "The bean's key is already its id.", 'Use "aliases" for more.');
      } else bean.id = wordOf(node, key, problems);
      return;
    default:
      return unknownKey(member, "a bean", KEYS, problems);
  }
}

/** Reads a bean. `id` is the key that it stands under, if any. */
export function readBean(
  node: DataNode,
  id: Word | undefined,
  defaults: Defaults,
  problems: Problems,
): BeanDefinition {
  const problemsBefore = problems.count;
  const bean: Draft = {
    place: id?.place ?? node,
    id,
    aliases: NONE,
    className: undefined,
    parent: undefined,
    abstract: false,
    scope: undefined,
    lazy: defaults.lazy,
    init: defaults.init,
    destroy: defaults.destroy,
    dependsOn: NONE,
    factoryBean: undefined,
    factoryMethod: undefined,
    args: NONE,
    properties: NONE,
    hasProblems: false,
  };
  if (node.kind === "object") {
    for (const member of node.members) readKey(bean, member, defaults, problems);
  } else {
    problems.add(node, "A bean must be an object.", 'Write { "class": "Name" }.');
  }
  if (!bean.id) [bean.id, bean.aliases] = [bean.aliases[0], bean.aliases.slice(1)];
  bean.hasProblems = problems.count > problemsBefore;
  return bean;
}
