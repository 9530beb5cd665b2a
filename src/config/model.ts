// What a wiring file says, whichever format it says it in. Placeholders are not yet expanded.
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
export interface NullValue extends Placed {
  readonly kind: "null";
}

/** Another bean, or (`idref`) its checked id. */
export interface RefValue extends Placed {
  readonly kind: "ref" | "idref";
  readonly text: string;
}

/** An inner bean. */
export interface BeanValue extends Placed {
  readonly kind: "bean";
  readonly bean: BeanDefinition;
}

/** An array or a `Set`. */
export interface ListValue extends Placed {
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
  /** A mistake in it was reported, so what it lacks is no news. */
  readonly flawed: boolean;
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
  file?: Block | undefined;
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

/** What a block holds. */
export type Statement = Block | Import | Alias | Pick<BeanValue, "kind" | "bean">;

/** Stands for an empty list, of which a large file has many. */
export const NONE: readonly never[] = Object.freeze([]);

/** The items that could be read. Unlike `filter`, this mostly keeps the array, and its exact size. */
export function present<T>(items: (T | undefined)[]): T[] {
  return items.includes(undefined) ? items.filter((item) => item !== undefined) : (items as T[]);
}

/** The names in a list such as `a, b; c`. */
export function splitNames(list: Word | undefined): readonly Word[] {
  if (!list) return NONE;
  return (list.text.match(/[^\s,;]+/g) ?? []).map((text) => ({ text, place: list.place }));
}

/** Gives a collection's item type to an item that is text and names no type itself. */
export function withItemType(item: Value, type: Word | undefined): Value {
  if (type && item.kind === "text") item.type ??= type;
  return item;
}
