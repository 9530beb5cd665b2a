import {
  type Argument,
  type BeanDefinition,
  type Defaults,
  type Property,
  type Value,
  type Word,
  splitNames,
} from "../model.js";
import { quote } from "../problems.js";
import { localName } from "./namespaces.js";
import type { Shortcut, Tag } from "./tag.js";
import { readHeldValue, refAttribute, textAttribute } from "./values.js";

const BY_NAME = "is given by name, and JavaScript does not keep the names of parameters.";

/** What a bean is given, from its attributes and its children. */
interface Inputs {
  readonly args: Argument[];
  readonly properties: Property[];
}

function readTypedValue(tag: Tag, defaults: Defaults): Value | undefined {
  const value = readHeldValue(tag, tag.children, "value", "ref", defaults);
  if (value) value.type ??= tag.optional("type");
  return value;
}

function readProperty(tag: Tag, defaults: Defaults, { properties }: Inputs): void {
  const name = tag.required("name");
  const value = readTypedValue(tag, defaults);
  if (name && value) properties.push({ name: name.text, place: name.place, value });
}

function readArgument(tag: Tag, defaults: Defaults, { args }: Inputs): void {
  const index = tag.optional("index");
  const name = tag.optional("name");
  const value = readTypedValue(tag, defaults);
  if (index && !/^\d+$/.test(index.text)) {
    tag.problems.add(index.place, `${quote(index.text)} is no index.`, "Count from 0.");
  } else if (name && !index) {
    const fix = 'Add index="…", counting from 0, or leave out the name and keep the order.';
    tag.problems.add(name.place, `The argument ${quote(name.text)} ${BY_NAME}`, fix);
  } else if (value) {
    args.push({ index: index && Number(index.text), place: tag.place, value });
  }
}

function readShortcut(tag: Tag, { namespace, attribute }: Shortcut, inputs: Inputs): void {
  const isRef = attribute.endsWith("-ref");
  const name = localName(isRef ? attribute.slice(0, -"-ref".length) : attribute);
  const value = (isRef ? refAttribute : textAttribute)(tag, attribute);
  if (!value) return;
  const { place } = value;
  if (namespace === "p") {
    const camelCase = name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    inputs.properties.push({ name: camelCase, place, value });
  } else if (/^_\d*$/.test(name)) {
    inputs.args.push({ index: name === "_" ? undefined : Number(name.slice(1)), place, value });
  } else {
    const fix = "Give its position, as in c:_0 or c:_0-ref.";
    tag.problems.add(place, `The argument ${attribute} ${BY_NAME}`, fix);
  }
}

/** Files with the oldest doctype say `singleton="false"` for a prototype. */
function readScope(tag: Tag): Word | undefined {
  const scope = tag.optional("scope");
  const singleton = tag.flag("singleton");
  if (singleton === undefined) return scope;
  if (!scope) return { text: singleton ? "singleton" : "prototype", place: tag.at("singleton") };
  return tag.problems.add(scope.place, "<bean> has both scope and singleton.", "Keep scope.");
}

/** Reads a `<bean>`. */
export function readBean(tag: Tag, defaults: Defaults): BeanDefinition {
  const problemsBefore = tag.problems.count;
  const inputs: Inputs = { args: [], properties: [] };
  for (const child of tag.children) {
    (child.name === "property" ? readProperty : readArgument)(child, defaults, inputs);
  }
  tag.shortcuts?.forEach((shortcut) => readShortcut(tag, shortcut, inputs));
  const id = tag.optional("id");
  const names = splitNames(tag.optional("name"));
  return {
    place: tag.place,
    id: id ?? names[0],
    aliases: id ? names : names.slice(1),
    className: tag.optional("class"),
    parent: tag.optional("parent"),
    abstract: tag.flag("abstract") ?? false,
    scope: readScope(tag),
    lazy: tag.flag("lazy-init") ?? defaults.lazy,
    init: tag.word("init-method") ?? defaults.init,
    destroy: tag.word("destroy-method") ?? defaults.destroy,
    dependsOn: splitNames(tag.optional("depends-on")),
    factoryBean: tag.optional("factory-bean"),
    factoryMethod: tag.optional("factory-method"),
    args: inputs.args,
    properties: inputs.properties,
    isByIdOnly: tag.flag("autowire-candidate") === false,
    hasProblems: tag.hasProblems || tag.problems.count > problemsBefore,
  };
}
