import { parse } from "dotenv";
import type { Problems } from "../problems.js";
import type { Place, Source } from "../source.js";

const SKIPPED = /\s+|(?:#|;|\/\/)[^\n]*|(?:export[^\S\n]+)?[A-Z_][A-Z\d_]*[^\S\n]*(?:\n|$)/y;
const KEY = /(?:export[^\S\n]+)?([\w.-]+)[^\S\n]*(?:=|:(?=\s))[^\S\n]*/y;
const QUOTE = /^["'`]/;
const LINE_END = /[^\S\n]*(?:#[^\n]*)?(?:\n|$)/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

/** Where the value that starts with a quote ends, or `undefined` if it does not end with one. */
function endOfQuoted(text: string, start: number): number | undefined {
  const mark = text[start]!;
  let end = text.indexOf(mark, start + 1);
  while (text[end - 1] === "\\") end = text.indexOf(mark, end + 1);
  if (end >= 0 && matchAt(LINE_END, text, end + 1)) return end + 1;
  // That search fails for a path that ends in a backslash, and for JSON with quotes inside. So the
  // quote that ends the line is taken.
  const line = text.slice(start, endOfLine(text, start));
  const length = line.slice(1).search(new RegExp(`${mark}(\\s*$|\\s+#)`));
  return length < 0 ? undefined : start + length + 2;
}

/** As in a shell, a comment starts after a space: `COLOR=#fff` has a value. */
function endOfPlain(text: string, start: number): number {
  const line = text.slice(start - 1, endOfLine(text, start));
  const comment = line.search(/\s#|^=#(\s|$)/);
  return comment < 0 ? start - 1 + line.length : start + comment;
}

function valueOf(written: string): string {
  // dotenv would cut the value at a #, so each is hidden as NUL, which no file contains.
  const value = parse(`value=${written.replaceAll("#", "\0")}`).value!.replaceAll("\0", "#");
  return written.startsWith('"') ? value.replaceAll('\\"', '"') : value;
}

function checkValue(key: string, written: string, place: Place, problems: Problems): void {
  if (/^[“‘„]/.test(written)) {
    const fix = "Use straight quotes, around the curly ones if they belong to the value.";
    problems.add(place, `The value of ${key} is in curly quotes.`, fix);
  }
  if (!QUOTE.test(written) && written.includes("#")) {
    const problem = `The # in ${key} is read as part of its value. Some programs cut it there.`;
    problems.warn(place, problem, "Put the value in quotes, or a space before a comment.");
  }
  if (
    !written.startsWith("'") &&
    /\$\{\w+[}:]|(?<![\w$\\])\$[A-Z][A-Z\d_]+(?![\w$])/.test(written)
  ) {
    const problem = `The ${written.includes("${") ? "${…}" : "$NAME"} in ${key} is not filled in.`;
    problems.warn(place, problem, "Write the value out, or put it in single quotes.");
  }
  if (/^"([a-z]:|\.{1,2}|\\)\\/i.test(written) && /\\[nr]/.test(written)) {
    const problem = `The path in ${key} has \\n or \\r, which is a line break in double quotes.`;
    problems.warn(place, problem, "Put it in single quotes.");
  }
}

/**
 * The variables of a `.env` file. dotenv passes over a line that it cannot read, so the lines are
 * found here, and it reads their values.
 */
export function parseEnv(source: Source, problems: Problems): Record<string, string> {
  const { text } = source;
  const entries: [string, string][] = [];
  for (let offset = 0; offset < text.length;) {
    const skipped = matchAt(SKIPPED, text, offset);
    if (skipped) {
      offset += skipped[0].length;
      continue;
    }
    const place = { source, offset };
    const [head = "", key] = matchAt(KEY, text, offset) ?? [];
    const start = offset + head.length;
    const end = key && (QUOTE.test(text[start] ?? "") ? endOfQuoted : endOfPlain)(text, start);
    offset = endOfLine(text, end || start);
    if (!key) {
      const fix = "Write NAME=value, or start a comment with #.";
      problems.addSyntax(place, "This line sets no variable.", fix);
    } else if (!end) {
      const fix = "Close the quote, or put the whole value in quotes of another kind.";
      problems.add(
        place,
        `The value of ${key} starts with a quote, and does not end with it.`,
        fix,
      );
    } else {
      const written = text.slice(start, end);
      checkValue(key, written, place, problems);
      entries.push([key, valueOf(written)]);
    }
  }
  return Object.fromEntries(entries);
}
