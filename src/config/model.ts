// What a wiring file says, whichever format it says it in. Placeholders are not yet expanded.
import { MAX_NAMES, limitExceeded } from "./limits.js";
import type { Place } from "./source.js";

/** A name as the file gives it, without the spaces around it. */
export interface Word {
  readonly text: string;
  readonly place: Place;
}

interface Placed {
  readonly place: Place;
  /** The type that the file names for the value. */
  type?: Word | undefined;
}

/** Text, or a number or boolean as it was spelled. */
export interface TextValue extends Placed {
  readonly kind: "text";
  readonly text: string;
  /** The value that the format itself gives the text. XML gives none. */
  readonly literal: string | number | boolean | undefined;
}

/** `null`. */
interface NullValue extends Placed {
  readonly kind: "null";
}

/** Another bean, or (`idref`) its checked id. */
export interface RefValue extends Placed {
  readonly kind: "ref" | "idref";
  readonly text: string;
}

/** An inner bean. */
interface BeanValue extends Placed {
  readonly kind: "bean";
  readonly bean: BeanDefinition;
}

/** An array or a `Set`. */
interface ListValue extends Placed {
  readonly kind: "list" | "set";
  readonly items: readonly Value[];
  readonly merge: boolean;
}

/** One entry of a {@link MapValue}. */
export interface Entry {
  readonly key: Value;
  readonly value: Value;
}

/** A `Map`, a plain object, or (`props`) a plain object of text. */
export interface MapValue extends Placed {
  readonly kind: "map" | "object" | "props";
  readonly entries: readonly Entry[];
  readonly merge: boolean;
  /** The files that `<util:properties>` takes more entries from. */
  readonly files?: PropertyFiles;
  /** Its own entries win over those of the files. */
  readonly overridesFiles?: boolean;
}

/** The `.properties` files in a `location`. */
export interface PropertyFiles {
  readonly locations: readonly Word[];
  readonly isOptional: boolean;
  readonly encoding: string | undefined;
  /** Set by the loader that read them. */
  entries?: Map<string, string>;
}

/** What a property, an argument or an item can be. */
export type Value = TextValue | NullValue | RefValue | BeanValue | ListValue | MapValue;

/** A property to write. */
export interface Property {
  readonly name: string;
  readonly place: Place;
  readonly value: Value;
}

/** An argument of the constructor or factory method. With no index it takes the first free one. */
export interface Argument {
  readonly index: number | undefined;
  readonly place: Place;
  readonly value: Value;
}

/** An init or destroy method. An empty name turns off an inherited or default one. */
export interface Callback extends Word {
  /** A default for the whole block, which a bean need not have. */
  readonly optional?: boolean;
}

/** One bean. */
export interface BeanDefinition {
  readonly place: Place;
  readonly id: Word | undefined;
  readonly aliases: readonly Word[];
  readonly className: Word | undefined;
  readonly parent: Word | undefined;
  readonly abstract: boolean;
  readonly scope: Word | undefined;
  readonly lazy: boolean;
  readonly init: Callback | undefined;
  readonly destroy: Callback | undefined;
  readonly dependsOn: readonly Word[];
  readonly factoryBean: Word | undefined;
  readonly factoryMethod: Word | undefined;
  readonly args: readonly Argument[];
  readonly properties: readonly Property[];
  /** The collection that a bean of the `util` namespace stands for. Such a bean has no class. */
  readonly collection?: Value;
  /** `autowire-candidate="false"`: asking for its class does not mean this bean. */
  readonly isByIdOnly?: boolean;
  /** A mistake in it was reported, so what it lacks is not: that may be the same mistake. */
  readonly hasProblems: boolean;
}

/** What the beans of a block, and of the blocks in it, get unless they say otherwise. */
export interface Defaults {
  readonly lazy: boolean;
  readonly merge: boolean;
  readonly init: Callback | undefined;
  readonly destroy: Callback | undefined;
}

/** The defaults at the top of every file. They do not pass through imports. */
export const NO_DEFAULTS: Defaults = {
  lazy: false,
  merge: false,
  init: undefined,
  destroy: undefined,
};

/** Another file to load at this point. */
export interface Import {
  readonly kind: "import";
  readonly resource: Word;
  /** Set by the loader that followed it. */
  files?: readonly Block[];
}

/** A second name for a bean. */
export interface Alias {
  readonly kind: "alias";
  readonly alias: Word;
  readonly target: Word;
}

/** A file, or a part of one that holds under a profile. */
export interface Block {
  readonly kind: "block";
  readonly profile: Word | undefined;
  readonly statements: readonly Statement[];
}

/** `<context:property-placeholder>`: more settings. */
export interface PlaceholderSource {
  readonly kind: "properties";
  readonly files: PropertyFiles;
  /** They win over the container's settings. */
  readonly overrides: boolean;
  /** Of several elements, the one with the lowest order wins. */
  readonly order: number;
  /** `trim-values`: the text of every value in the load loses the spaces around it. */
  readonly trimsValues: boolean;
  readonly ignoresUnresolvable: boolean;
}

/** `<context:component-scan>`. */
interface Scan {
  readonly kind: "scan";
}

/** What a block holds. */
export type Statement =
  Block | Import | Alias | PlaceholderSource | Scan | Pick<BeanValue, "kind" | "bean">;

/** One shared empty list, since a large file would otherwise allocate many. */
export const NONE: readonly never[] = Object.freeze([]);

/** The items that could be read. If all could, the array is reused: `filter` over-allocates. */
export function withoutUndefined<T>(items: (T | undefined)[]): T[] {
  return items.includes(undefined) ? items.filter((item) => item !== undefined) : (items as T[]);
}

/** The names in a list such as `a, b; c`. */
export function splitNames(list: Word | undefined): readonly Word[] {
  if (!list) return NONE;
  const names: Word[] = [];
  for (const [text] of list.text.matchAll(/[^\s,;]+/g)) {
    names.push({ text, place: list.place });
    if (names.length <= MAX_NAMES) continue;
    throw limitExceeded(list.place, `This list has more than ${MAX_NAMES} names.`, "Shorten it.");
  }
  return names;
}

/**
 * Every value of the bean, with the items and keys of its collections but not those of inner beans.
 */
export function valuesOf(bean: BeanDefinition): Value[] {
  const values = [...bean.args, ...bean.properties].map(({ value }) => value);
  if (bean.collection) values.push(bean.collection);
  for (const value of values) {
    if ("items" in value) value.items.forEach((item) => values.push(item));
    if ("entries" in value) value.entries.forEach((entry) => values.push(entry.key, entry.value));
  }
  return values;
}

/** Gives a collection's item type to an item that is text and names no type itself. */
export function withItemType(item: Value, type: Word | undefined): Value {
  if (type && item.kind === "text") item.type ??= type;
  return item;
}
