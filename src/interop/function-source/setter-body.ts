// Guesses from the body of a method like `setName(name, notify)`. JavaScript keeps no `?`, so its
// parameter list does not tell whether it can be called with one argument.
import {
  COMPARISONS,
  type Code,
  afterPath,
  isName,
  isText,
  items,
  restOfStatement,
  spells,
  usesOf,
} from "./code.js";
import { type FunctionCode, isRequired } from "./functions.js";

/** How a body uses a parameter, from the use that most depends on a value to the least. */
const USES = ["needed", "handed on", "tested", "unused"] as const;
type Use = (typeof USES)[number];

const CONDITIONALS = ["?", "?.", "??", "??=", "&&", "&&=", "||", "||="];

/** An assignment to a field of `this`, or to something inside one. */
interface Store {
  readonly field: string;
  readonly value: Code;
}

function isLiteral(token = ""): boolean {
  return token === "null" || token === "undefined" || isText(token) || /^\d/.test(token);
}

/** Whether the parameter at this index is in `if (!it) throw` or `if (it == null) throw`. */
function throwsWithout(body: Code, at: number): boolean {
  const rest = restOfStatement(body, at);
  const isAbsent = (operator = "", other = ""): boolean =>
    ["==", "==="].includes(operator) && ["null", "undefined", "void", "0"].includes(other);
  const isMissing =
    rest.length === 1
      ? body[at - 1] === "!" || isAbsent(body[at - 1], body[at - 2])
      : rest.length <= 4 && isAbsent(rest[1], rest[2]);
  const [closing, ...next] = body.slice(at + rest.length);
  const statement = next.find((token) => token !== "{" && token !== ";");
  return isMissing && closing === ")" && statement === "throw";
}

function isTested(body: Code, at: number): boolean {
  const [earlier, before = "", next = ""] = [body[at - 2], body[at - 1], body[at + 1]];
  const endsCondition = next === ")" && (before === "&&" || (before === "(" && earlier === "if"));
  const isCompared =
    COMPARISONS.includes(next) || (COMPARISONS.includes(before) && isLiteral(earlier));
  return (
    endsCondition || isCompared || CONDITIONALS.includes(next) || ["!", "typeof"].includes(before)
  );
}

function isHandedOn(body: Code, at: number): boolean {
  return (
    ["(", "[", "{", ",", ":"].includes(body[at - 1]!) &&
    [")", "]", "}", ","].includes(body[at + 1]!)
  );
}

function useOfParameter([name, pattern]: Code, body: Code): Use {
  if (pattern) return "needed";
  const uses = usesOf(body, name!);
  if (uses.length === 0) return "unused";
  if (uses.some((at) => throwsWithout(body, at))) return "needed";
  if (uses.some((at) => isTested(body, at))) return "tested";
  return uses.every((at) => isHandedOn(body, at)) ? "handed on" : "needed";
}

function storesIn(body: Code): Store[] {
  return usesOf(body, "this").flatMap((start) => {
    const end = afterPath(body, start);
    if (body[end] !== "=") return [];
    return { field: body[end - 1]!, value: items(restOfStatement(body, end + 1))[0] ?? [] };
  });
}

/** Whether the field is named for the property, as `#name`, `_name` and `m_name` are for `name`. */
function isBackingField(field: string, property: string): boolean {
  return field.split(/[#_]/).findLast(Boolean) === property;
}

function mentions(body: Code, property: string): boolean {
  return body.some((token, at) => {
    const isMember = token.startsWith("#") || [".", "?.", "{"].includes(body[at - 1]!);
    return isMember && isName(token)
      ? isBackingField(token, property)
      : isText(token) && spells(token, property);
  });
}

/**
 * Whether the method seems to set the property from its first argument alone. Where a field of that
 * name exists, more evidence is needed: `setHeader(name, value)` is not the setter of `header`.
 */
export function seemsToSet(
  { parameters: [first = [], ...later], body }: FunctionCode,
  property: string,
  hasField: boolean,
): boolean {
  // A pattern counts as read by any code.
  const reads = (code: Code, [name, pattern]: Code): boolean =>
    !!pattern || usesOf(code, name!).length > 0;
  if (!reads(body, first)) return false;
  const required = later.filter(isRequired);
  const uses = required.map((parameter) => useOfParameter(parameter, body));
  const stores = storesIn(body).filter(({ value }) => reads(value, first));
  switch (USES.find((use) => uses.includes(use))) {
    case "needed":
      return false;
    case "handed on":
      return stores
        .filter(({ value }) => !required.some((parameter) => reads(value, parameter)))
        .some(({ field }) => !hasField || isBackingField(field, property));
    case "tested":
      return !hasField || stores.length > 0 || mentions(body, property);
    default:
      return true;
  }
}

/** Whether the method reads or writes a member whose name begins like the property's. */
export function touchesProperty({ body }: FunctionCode, property: string): boolean {
  return body.some((token, at) => body[at - 1]?.endsWith(".") && token.startsWith(property));
}
