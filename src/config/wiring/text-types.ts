// The types that text can be turned into, and the names that a file has for them.
import { numberFromText } from "../../container/setting-text.js";

/** A constructor that stands for a type: `Number`, `Date`, `Array`, `Object` or a user's class. */
export interface Kind {
  readonly name: string;
}

/** One way to read text. */
export interface TextType {
  /** "a number", for messages. */
  readonly noun: string;
  /** `undefined` if the text is not of this type. */
  readonly parse: (text: string) => unknown;
}

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const INTEGER = /^[-+]?\d+$/;
const RADIX = /^0(x[\da-f]+|o[0-7]+|b[01]+)$/i;
const INFINITY = /^([-+]?)(Infinity|\.inf|\.Inf|\.INF)$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:\d\d)?)?$/;

function parseNumber(text: string): number | undefined {
  const infinity = INFINITY.exec(text);
  if (infinity) return infinity[1] === "-" ? -Infinity : Infinity;
  return numberFromText(RADIX.test(text) ? String(BigInt(text)) : text);
}

// Spring takes these words too, and YAML 1.1 did.
function parseBoolean(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
}

function parseDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  // Date would roll February 30 over into March.
  if (!day || new Date(day).toJSON()?.slice(0, 10) !== day) return undefined;
  const date = new Date(text.replace(" ", "T"));
  return Number.isNaN(+date) ? undefined : date;
}

function attempt(make: () => unknown): unknown {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function trimmed(noun: string, parse: TextType["parse"]): TextType {
  return { noun, parse: (text) => parse(text.trim()) };
}

const WHOLE_NUMBER = trimmed("a whole number", (text) =>
  INTEGER.test(text) || RADIX.test(text) ? parseNumber(text) : undefined,
);

/** How text becomes each kind that it can become. */
export const TEXT_TYPES: ReadonlyMap<Kind | undefined, TextType> = new Map<Kind, TextType>([
  [String, { noun: "text", parse: (text) => text }],
  [Number, trimmed("a number", parseNumber)],
  [Boolean, trimmed("true or false", parseBoolean)],
  [BigInt, trimmed("a bigint", (text) => (text ? attempt(() => BigInt(text)) : undefined))],
  [Date, trimmed("a date such as 2030-01-31 or 2030-01-31T09:00:00Z", parseDate)],
  [URL, trimmed("a URL", (text) => attempt(() => new URL(text)))],
  [RegExp, { noun: "a regular expression", parse: (text) => attempt(() => new RegExp(text)) }],
]);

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
  ...named("list array", { kind: Array }),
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

/** The type that a reader would take the text for, if that is not string. */
export function looksLike(text: string): "number" | "boolean" | undefined {
  const bare = text.trim();
  if (DECIMAL.test(bare) || RADIX.test(bare)) return "number";
  return /^(true|false)$/i.test(bare) ? "boolean" : undefined;
}
