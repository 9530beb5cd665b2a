import { readDataFile } from "./data/blocks.js";
import { parseJson } from "./data/parse-json.js";
import { parseYaml } from "./data/parse-yaml.js";
import { decode } from "./decode.js";
import { checkSize } from "./file-size.js";
import type { Block } from "./model.js";
import type { Problems } from "./problems.js";
import type { Source } from "./source.js";
import { readXmlFile } from "./xml/blocks.js";

/** The formats of a wiring file. */
export type Format = "xml" | "json" | "yaml";

/** A wiring file before it is read. */
export interface RawFile {
  readonly name: string;
  readonly content: string | Uint8Array;
  readonly format?: Format | undefined;
  readonly encoding?: string | undefined;
}

/** The format that the file's name tells, or else its first character. */
export function formatOf({ name, text }: Source): Format {
  if (/\.xml$/i.test(name)) return "xml";
  if (/\.jsonc?$/i.test(name)) return "json";
  if (/\.ya?ml$/i.test(name)) return "yaml";
  if (/^\s*</.test(text)) return "xml";
  return /^\s*[{[/]/.test(text) ? "json" : "yaml";
}

/** Reports the fence that text copied from Markdown starts with, and tells whether there is one. */
export function hasFence(source: Source, problems: Problems): boolean {
  const offset = source.text.search(/\S/);
  if (!/^(```|~~~)/.test(source.text.slice(offset, offset + 3))) return false;
  const fix = "Remove the Markdown fence around the file: its first and last lines.";
  problems.add({ source, offset }, "The file starts with a Markdown fence.", fix);
  return true;
}

/** Decodes and parses a file. Gives `undefined` if it could not be parsed. */
export function readFile(file: RawFile, problems: Problems): Block | undefined {
  const source = decode(file.name, file.content, file.encoding, problems);
  if (!source || hasFence(source, problems)) return undefined;
  const format = file.format ?? formatOf(source);
  if (!/\S/.test(source.text)) {
    const fix = `Write its beans, or ${format === "xml" ? "<beans/>" : "{}"} if it has none.`;
    return problems.add({ source, offset: 0 }, "The file is empty.", fix);
  }
  checkSize(source, format);
  if (format === "xml") return readXmlFile(source, problems);
  const root = format === "json" ? parseJson(source, problems) : parseYaml(source, problems);
  return root && readDataFile(root, problems);
}
