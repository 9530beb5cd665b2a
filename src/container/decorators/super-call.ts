import { sourceOf } from "../../annotation/wrappers.js";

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
