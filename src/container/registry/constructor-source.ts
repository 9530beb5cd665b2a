// What only the source text of a class tells about its constructor.
import { sourceOf } from "../../core/annotation/wrappers.js";

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const TEXT = String.raw`(["'\x60])(?:\\[^]|(?!\1)[^\\])*\1`;
const TOKENS = new RegExp(
  String.raw`${COMMENT}|${TEXT}|[{}]|\bconstructor\s*\(|\bsuper\s*\((?:\s*\.\.\.)?`,
  "g",
);

/**
 * How a subclass's own constructor calls its base's: with arguments of its own, or forwarding those
 * it was given. Nothing but the source tells `constructor() { super(1); }` from no constructor.
 */
export function superCallOf(type: object): "own" | "forwarding" | undefined {
  const source = sourceOf(type);
  if (!source.includes("constructor")) return undefined;
  let depth = 0;
  let hasConstructor = false;
  for (const [token] of source.matchAll(TOKENS)) {
    if (token === "{") depth++;
    else if (token === "}") depth--;
    else if (token.startsWith("constructor")) hasConstructor ||= depth === 1;
    else if (token.startsWith("super") && hasConstructor) {
      return token.endsWith("...") ? "forwarding" : "own";
    }
  }
}

/**
 * The most arguments that the class's constructor can take, or `Infinity` if its source does not
 * tell. Its `length` stops at the first parameter with a default value.
 */
export function mostArgumentsOf(type: object): number {
  const source = sourceOf(type);
  // A nested class has a constructor too, and a default value may have commas. Both only add.
  const counts = source
    .split(/\bconstructor\s*\(/)
    .slice(1)
    .map((rest) => /^((?!\.\.\.)[^()])*\)\s*{/.exec(rest)?.[0].split(",").length ?? Infinity);
  return counts[0] && !/\barguments\b/.test(source) ? Math.max(...counts) : Infinity;
}
