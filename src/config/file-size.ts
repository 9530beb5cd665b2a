// A parser's memory grows with the number of values, which a file's punctuation tells beforehand.
// A mark is one such piece of punctuation: a comma, a bracket, a `<` and the like.
import { BeanwireError } from "../core/errors/beanwire-error.js";
import {
  MAX_LINE_ENDS_AND_TABS,
  MAX_MARKS,
  MAX_YAML_BYTES,
  MAX_YAML_MARKS,
  SPLIT_FILE,
} from "./limits.js";
import type { Source } from "./source.js";

/** The formats of wiring files and of settings. */
type Format = "xml" | "json" | "yaml" | "env" | "properties";

// Quoted text counts as one mark, and a YAML placeholder as none.
const MARKS: Readonly<Record<Format, RegExp>> = {
  json: /"[^"\n]*"\s*(?=[,:\]}])|[,:[{]/g,
  xml: /<|=\s*["']/g,
  yaml: /\$\{[^\s{},]*\}|"[^"\n]*"|[\n,[\]{}]|[:?-](?![^\s,[\]{}])|(?<!\S)[&*!']/g,
  env: /\n/g,
  properties: /[\n\\]/g,
};

function pastFormatLimit(name: string, what: string, format: Format): BeanwireError {
  const problem = `${name} ${what}, which is the limit for ${format.toUpperCase()}.`;
  return new BeanwireError("LIMIT_EXCEEDED", problem, SPLIT_FILE);
}

/** The error for a file with too many marks of syntax. */
export function tooManyValues(name: string, format: Format): BeanwireError {
  const limit = format === "yaml" ? MAX_YAML_MARKS : MAX_MARKS;
  return pastFormatLimit(name, `holds too many values: more than ${limit} marks of syntax`, format);
}

/** Refuses text with too many line ends and tabs, before they are normalised. */
export function checkLineEndsAndTabs(name: string, text: string): void {
  if (text.length <= MAX_LINE_ENDS_AND_TABS) return;
  const breaks = /\r\n?|[\n\t]/g;
  for (let count = 1; breaks.test(text); count++) {
    if (count <= MAX_LINE_ENDS_AND_TABS) continue;
    const problem = `${name} has more than ${MAX_LINE_ENDS_AND_TABS} line ends and tabs.`;
    throw new BeanwireError("LIMIT_EXCEEDED", problem, SPLIT_FILE);
  }
}

/** The marks of syntax in the text. Counting stops past the highest limit. */
export function marksIn(text: string, format: Format): number {
  const marks = new RegExp(MARKS[format]);
  let count = format === "yaml" ? -(text.match(/\$\{[^\s{},]*\}/g)?.length ?? 0) : 0;
  while (count <= MAX_MARKS && marks.test(text)) {
    if (format !== "json" || /[,:[{]/.test(text[marks.lastIndex - 1]!)) count++;
  }
  return count;
}

/** Refuses a file whose tree would not fit in a heap of 512 MB, before it is parsed. */
export function checkSize({ name, text }: Source, format: Format): void {
  const isYaml = format === "yaml";
  if (isYaml && text.length > MAX_YAML_BYTES) {
    throw pastFormatLimit(name, "is larger than 8 MB", format);
  }
  const limit = isYaml ? MAX_YAML_MARKS : MAX_MARKS;
  // JSON's parser is quick enough to count as it goes.
  if (text.length <= limit || format === "json") return;
  if (marksIn(text, format) > limit) throw tooManyValues(name, format);
}
