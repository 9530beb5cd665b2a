// Only this folder reads the source of functions. This file turns it into tokens, so that comments,
// spacing and the text inside strings and regular expressions change nothing.
import jsTokens from "js-tokens";

/** Tokens as they are written. A string keeps its quotes, and so never equals a name. */
export type Code = readonly string[];

/** The operators that test for equality. */
export const COMPARISONS = ["==", "===", "!=", "!=="];

const OPENING = ["(", "[", "{"];
const CLOSING = [")", "]", "}"];
const NO_TOKEN = ["WhiteSpace", "LineTerminatorSequence", "SingleLineComment", "MultiLineComment"];

/** The expressions in a template are read as the items of a group. */
const TEMPLATE_PARTS: Record<string, Code> = {
  TemplateHead: ["``", "{"],
  TemplateMiddle: [","],
  TemplateTail: ["}"],
};

/** The function's source text. */
export function sourceOf(callable: object): string {
  return Function.prototype.toString.call(callable);
}

/** A `get` trap by which `String(proxy)` gives the function's source, and not `[native code]`. */
export function showingSource(
  originalOf: (proxy: object) => object,
): (target: object, key: PropertyKey, receiver: object) => unknown {
  return (target, key, receiver): unknown => {
    const value: unknown = Reflect.get(target, key, receiver);
    const shown = (): string => sourceOf(originalOf(receiver));
    return value === Function.prototype.toString ? shown : value;
  };
}

function hidesCode(source: string): boolean {
  return /\{\s*\[native code]\s*}$/.test(source);
}

/** Whether the function is built in, bound or a proxy, and so shows no source. */
export function isNative(callable: object): boolean {
  return hidesCode(sourceOf(callable));
}

/** Whether the function is written with `class`. */
export function isClass(callable: object): boolean {
  return /^class\b/.test(sourceOf(callable));
}

/** Whether the token is an identifier or a keyword. */
export function isName(token = ""): boolean {
  return /^#?[$_\\\p{L}]/u.test(token);
}

/** Whether the token is a string or a template. */
export function isText(token = ""): boolean {
  return /^["'`]/.test(token);
}

/** Whether the token is the name itself, or a string that holds just that name. */
export function spells(token: string | undefined, name: string): boolean {
  return (isText(token) ? token!.slice(1, -1) : token) === name;
}

/** The index after the token at `start` or, if that opens a bracket, after the one that closes it. */
export function after(code: Code, start: number): number {
  let depth = 0;
  let at = start;
  do {
    if (OPENING.includes(code[at]!)) depth++;
    if (CLOSING.includes(code[at]!)) depth--;
    at++;
  } while (depth > 0 && at < code.length);
  return at;
}

/** The index after a path such as `this.db`. */
export function afterPath(code: Code, start: number): number {
  let end = start + 1;
  while (code[end] === "." && isName(code[end + 1])) end += 2;
  return end;
}

/** What stands between the bracket at `start` and the one that closes it. */
export function inside(code: Code, start: number): Code {
  return code.slice(start + 1, after(code, start) - 1);
}

/** The indexes of the tokens that stand outside any brackets. An opening bracket counts. */
export function outermost(code: Code): number[] {
  const indexes = [];
  for (let at = 0; at < code.length; at = after(code, at)) indexes.push(at);
  return indexes;
}

/** The parts between the commas that stand outside any brackets. */
export function items(code: Code): Code[] {
  const commas = outermost(code).filter((at) => code[at] === ",");
  const parts = [-1, ...commas].map((comma, index) => code.slice(comma + 1, commas[index]));
  return parts.filter((part) => part.length > 0);
}

/** The code from `start` to the end of its statement, or of the brackets around it. */
export function restOfStatement(code: Code, start: number): Code {
  let end = start;
  while (end < code.length && code[end] !== ";" && !CLOSING.includes(code[end]!)) {
    end = after(code, end);
  }
  return code.slice(start, end);
}

/** The indexes at which the token stands, other than as the name of a property. */
export function usesOf(code: Code, name: string): number[] {
  return [...code.keys()].filter((at) => {
    if (code[at] !== name) return false;
    const before = code[at - 1];
    const isKey = code[at + 1] === ":" && (before === "{" || before === ",");
    return before !== "." && before !== "?." && !isKey;
  });
}

/** Whether a line break between the two tokens stands for a semicolon. */
function endsStatement(last: string, next: string): boolean {
  const endsValue = /[\w$"'`)\]]$/.test(last);
  return endsValue && isName(next) && next !== "in" && next !== "instanceof";
}

/** Istanbul counts by `cov_x().s[0]++;` before a statement, and by `(cov_x().s[0]++, value)`. */
function withoutCounters(tokens: Code): Code {
  const dropped = new Set<number>();
  tokens.forEach((token, start) => {
    if (!token.startsWith("cov_") || tokens[start + 1] !== "(") return;
    const end = tokens.indexOf("++", start) + 1;
    for (let at = start; at <= end; at++) dropped.add(at);
    if (tokens[start - 1] !== "(") return;
    dropped.add(start - 1);
    dropped.add(after(tokens, start - 1) - 1);
  });
  return tokens.filter((_, at) => !dropped.has(at));
}

/** The tokens of a function's source, or none if it is hidden. */
export function tokenize(source: string): Code {
  if (hidesCode(source)) return [];
  const tokens: string[] = [];
  let isNewLine = false;
  for (const { type, value } of jsTokens(source)) {
    if (NO_TOKEN.includes(type)) {
      isNewLine ||= value.includes("\n");
      continue;
    }
    if (isNewLine && endsStatement(tokens.at(-1)!, value)) tokens.push(";");
    tokens.push(...(TEMPLATE_PARTS[type] ?? [value]));
    isNewLine = false;
  }
  return withoutCounters(tokens);
}
