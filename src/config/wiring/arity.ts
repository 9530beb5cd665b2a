// A function's `length` stops at its first default, so its source is read in its place.
import { type AbstractClass, lineage } from "../../core/annotation/class.js";
import { sourceOf } from "../../core/annotation/wrappers.js";

const TEXT_AND_COMMENTS = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\.|(?!\1)[^\\])*\1/g;

function codeOf(fn: object): string {
  return sourceOf(fn).replace(TEXT_AND_COMMENTS, (_, quote) => (quote ? "0" : " "));
}

/** How many parameters stand in the list that opens at `start`. */
function countFrom(code: string, start: number): number {
  if (/\barguments\b|\[native code]/.test(code)) return Infinity;
  let [depth, list] = [0, ""];
  for (const char of code.slice(start)) {
    if ("([{".includes(char)) depth++;
    else if (")]}".includes(char) && --depth === 0) break;
    else if (depth === 1) list += char;
  }
  return list.includes("...") ? Infinity : list.split(",").filter((each) => each.trim()).length;
}

/** The most arguments that the function takes. */
export function arityOf(fn: object): number {
  const code = codeOf(fn);
  return countFrom(code, code.indexOf("("));
}

/** The most arguments that the class's constructor, or the one that it inherits, takes. */
export function constructorArityOf(type: AbstractClass): number {
  for (const each of lineage(type).reverse()) {
    const code = codeOf(each);
    if (!/^class\b/.test(code)) return arityOf(each);
    const found = /(?<![.\w])constructor\s*\(/.exec(code);
    // Compilers write a constructor that passes on its arguments for a subclass with fields.
    if (
      found &&
      !/^constructor\s*\(\)\s*\{\s*super\(\.\.\.arguments\)/.test(code.slice(found.index))
    ) {
      return countFrom(code, found.index + found[0].length - 1);
    }
  }
  return 0;
}
