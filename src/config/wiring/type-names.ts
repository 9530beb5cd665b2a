// The names that a file has for types.
import {
  type Kind,
  type TextType,
  isWholeNumber,
  numberFromText,
} from "../../settings/text-types.js";

const WHOLE_NUMBER: TextType = {
  noun: "a whole number",
  parse: (text) => (isWholeNumber(text) ? numberFromText(text) : undefined),
};

/** A type that a file names. */
export interface NamedType {
  readonly kind: Kind;
  /** Set where it is stricter than the kind's own. */
  readonly text?: TextType;
}

function named(names: string, type: NamedType): [string, NamedType][] {
  return names.split(" ").map((name) => [name, type]);
}

const NAMED_TYPES = new Map([
  ...named("string char character", { kind: String }),
  ...named("number double float", { kind: Number }),
  ...named("integer int long short byte", { kind: Number, text: WHOLE_NUMBER }),
  ...named("boolean", { kind: Boolean }),
  ...named("bigint biginteger", { kind: BigInt }),
  ...named("date", { kind: Date }),
  ...named("url", { kind: URL }),
  ...named("regexp pattern", { kind: RegExp }),
  ...named("list array collection iterable", { kind: Array }),
  ...named("set", { kind: Set }),
  ...named("map", { kind: Map }),
  ...named("object properties", { kind: Object }),
]);

/** The names to offer in a message. */
export const TYPE_NAMES = "string number integer boolean bigint date url regexp".split(" ");

/** The built-in type with this name, or with Java's name for it. */
export function builtInType(name: string): NamedType | undefined {
  return NAMED_TYPES.get(
    name.replace(/^java\.(lang|math|net|util|util\.regex)\.(?=\w+$)/, "").toLowerCase(),
  );
}
