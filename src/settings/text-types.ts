// How text becomes each type, for settings and for wiring files alike.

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
const WHOLE = /^([-+]?\d+|0(x[\da-f]+|o[0-7]+|b[01]+))$/i;
const INFINITY = /^([-+]?)(Infinity|\.inf|\.Inf|\.INF)$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:\d\d)?)?$/;

/** Whether the text is an integer, in any base and of any size. */
export function isWholeNumber(text: string): boolean {
  return WHOLE.test(text.trim());
}

/** The number that the text spells, unless it is a whole one that would lose digits. */
export function numberFromText(text: string): number | undefined {
  const bare = text.trim();
  const number = Number(bare);
  if (WHOLE.test(bare)) return Number.isSafeInteger(number) ? number : undefined;
  if (DECIMAL.test(bare)) return Number.isFinite(number) ? number : undefined;
  const sign = INFINITY.exec(bare)?.[1];
  if (sign === undefined) return undefined;
  return sign === "-" ? -Infinity : Infinity;
}

/** The boolean that the text spells, in the words of Spring and YAML 1.1. */
export function booleanFromText(text: string): boolean | undefined {
  if (/^(true|yes|on|1)$/i.test(text.trim())) return true;
  return /^(false|no|off|0)$/i.test(text.trim()) ? false : undefined;
}

/** The type that a person would take the text for, if that is not string. */
export function looksLike(text: string): "number" | "boolean" | undefined {
  const bare = text.trim();
  if (DECIMAL.test(bare) && numberFromText(bare) !== undefined) return "number";
  return /^(true|false)$/i.test(bare) ? "boolean" : undefined;
}

/** A value that is not null, a list or an object, as text. A URL is its text too. */
export function scalarText(value: unknown): string | undefined {
  const isScalar = ["string", "number", "boolean", "bigint"].includes(typeof value);
  return isScalar || value instanceof URL ? String(value) : undefined;
}

function parseDate(text: string): Date | undefined {
  const day = ISO_DATE.exec(text)?.[1];
  // Date would roll February 30 over into March.
  if (!day || new Date(day).toJSON()?.slice(0, 10) !== day) return undefined;
  const date = new Date(text.replace(" ", "T"));
  return Number.isNaN(+date) ? undefined : date;
}

// The parsers' own errors quote the text, which may be a secret.
function attempt(make: () => unknown): unknown {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function textTypes(): ReadonlyMap<Kind | undefined, TextType> {
  const trimmed = (noun: string, parse: TextType["parse"]): TextType => ({
    noun,
    parse: (text) => parse(text.trim()),
  });
  return new Map<Kind, TextType>([
    [String, { noun: "text", parse: (text) => text }],
    [Number, { noun: "a number", parse: numberFromText }],
    [Boolean, { noun: "true or false", parse: booleanFromText }],
    [BigInt, trimmed("a bigint", (text) => (text ? attempt(() => BigInt(text)) : undefined))],
    [Date, trimmed("a date such as 2030-01-31 or 2030-01-31T09:00:00Z", parseDate)],
    [URL, trimmed("a URL", (text) => attempt(() => new URL(text)))],
    [RegExp, { noun: "a regular expression", parse: (text) => attempt(() => new RegExp(text)) }],
  ]);
}

/** How text becomes each kind that it can become. */
export const TEXT_TYPES = /* @__PURE__ */ textTypes();

/** The list or object that the text is in JSON, if it is one. */
export function collectionFromJson(text: string): object | undefined {
  return /^\s*[[{]/.test(text) ? (attempt(() => JSON.parse(text)) as object) : undefined;
}

/** Whether the text may stand for an empty list, for several items, or for a list in JSON. */
export function mayBeListText(text: string): boolean {
  return text === "" || text.includes(",") || text.startsWith("[");
}

/** The items of `a, b`. */
export function splitAtCommas(text: string): string[] {
  return text.trim() ? text.split(",").map((item) => item.trim()) : [];
}

/** Whether splitting would leave brackets or quotes on the items, as with `[a, b]` or `['a']`. */
export function isBrokenJson(text: string): boolean {
  const startsWithQuote = /^\s*(\[\s*["']|\{\s*")/.test(text);
  // Brackets that close before any comma belong to one item, as in `[::1]:80, [::2]:80`.
  const leavesBracketOpen = /^\s*\[[^\]]*(,|$)/.test(text);
  return startsWithQuote || leavesBracketOpen;
}
