import type { ts } from "ts-morph";
import type { AnnotationModel, ClassModel, DefinitionModel } from "./model.js";

/** The functions of Beanwire whose calls stand for something that the container supplies. */
export const KNOWN_CALLS = [
  "ref",
  "setting",
  "providerOf",
  "factoryOf",
  "currentOf",
  "annotatedWith",
  "fromSettings",
] as const;

/** What JavaScript writes as a literal. */
export type Literal = string | number | boolean | bigint | null | undefined;

/** What an expression is known to be. `node` is the expression as written at this place. */
export type Value = { readonly node: ts.Expression } & Known;

/** A {@link Value} apart from where it is written. Constants and enum members are followed. */
export type Known =
  | { readonly kind: "literal"; readonly value: Literal }
  | { readonly kind: "array"; readonly items: readonly Value[] }
  | { readonly kind: "object"; readonly properties: ReadonlyMap<string, Value> }
  | { readonly kind: "class"; readonly class: ClassModel }
  /** A variable of the platform, such as `Number`, `HTMLInputElement` or `window`. */
  | { readonly kind: "global"; readonly name: string }
  /** A `token()` or a symbol. `declaration` holds it. */
  | {
      readonly kind: "token";
      readonly name: string;
      readonly declaration: ts.Declaration;
      /** The key of a `Symbol.for`, which makes it the same token wherever it is written. */
      readonly sharedKey?: string;
    }
  /** `InjectAddress({ city: "Oslo" })`. */
  | { readonly kind: "annotation"; readonly annotation: AnnotationModel }
  /** `InjectAddress`, not called. */
  | { readonly kind: "definition"; readonly definition: DefinitionModel }
  | {
      readonly kind: "call";
      readonly callee: (typeof KNOWN_CALLS)[number];
      readonly arguments: readonly Value[];
    }
  /** `() => Later`. */
  | { readonly kind: "thunk"; readonly result: Value }
  | { readonly kind: "computed" };

/** The value's text, if it is a known string. */
export function textOf(value: Known | undefined): string | undefined {
  return value?.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

/** Whether the value is left out or `undefined`. */
export function isAbsent(value: Known | undefined): boolean {
  return !value || (value.kind === "literal" && value.value === undefined);
}

/** Whether an option is known to be set. */
export function isOn(value: Known | undefined): boolean {
  return value?.kind === "literal" && !!value.value;
}

/** Whether an option is known not to be set. A computed one is neither on nor off. */
export function isOff(value: Known | undefined): boolean {
  return !value || (value.kind === "literal" && !value.value);
}

/** The items of an array, any other value alone, or nothing for an absent one. */
export function itemsOf(value: Value | undefined): readonly Value[] {
  if (!value || isAbsent(value)) return [];
  return value.kind === "array" ? value.items : [value];
}

/** The texts of a string or an array of strings, if all are known. */
export function textsOf(value: Value | undefined): string[] | undefined {
  const texts = itemsOf(value).map(textOf);
  return value && texts.every((text) => text !== undefined) ? texts : undefined;
}

/** What the value holds that is no array or object, at any depth. */
export function leavesOf(value: Value): Value[] {
  if (value.kind === "array") return value.items.flatMap(leavesOf);
  return value.kind === "object" ? [...value.properties.values()].flatMap(leavesOf) : [value];
}

/** The annotations that the value is or holds. */
export function annotationsIn(value: Value): AnnotationModel[] {
  return leavesOf(value).flatMap((leaf) => (leaf.kind === "annotation" ? leaf.annotation : []));
}
