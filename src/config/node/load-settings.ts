import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { checkChoice, invalidCall } from "../options.js";
import { Problems } from "../problems.js";
import { Source } from "../source.js";
import { explain, find, isMissing, pathOf } from "./disk.js";
import { type SettingsFormat, readSettings } from "./settings-file.js";

/** A file for {@link loadSettings}, with more than its path to say. */
export interface SettingsFile {
  readonly path: string | URL;
  /** It is passed over if it does not exist. */
  readonly optional?: boolean;
  /** Its format, where its name does not tell. */
  readonly format?: "env" | "properties" | "json" | "yaml";
  /** Its encoding, if it has no byte-order mark and is not UTF-8. */
  readonly encoding?: string;
}

const OPTIONAL = "optional:";
const FORMATS: readonly (readonly [SettingsFormat, RegExp])[] = [
  ["properties", /\.properties$/i],
  ["json", /\.jsonc?$/i],
  ["yaml", /\.ya?ml$/i],
  ["env", /(^|\.)env(\.(?![cm]?[jt]s$)[\w.-]+)?$/i],
];

function fileOf(given: string | URL | SettingsFile): SettingsFile {
  if (typeof given === "string" && given.startsWith(OPTIONAL)) {
    return { path: given.slice(OPTIONAL.length), optional: true };
  }
  if (typeof given === "string" || given instanceof URL) return { path: given };
  const keys = ["path", "optional", "format", "encoding"];
  if (given?.path && Object.keys(given).every((key) => keys.includes(key))) return given;
  const fix = `Pass each file as an argument of its own: a path, a file: URL, or { ${keys.join(", ")} }.`;
  throw invalidCall("loadSettings was given something that is not a file.", fix);
}

function formatOf(path: string, given: SettingsFormat | undefined): SettingsFormat {
  checkChoice(
    "format",
    given,
    FORMATS.map(([format]) => format),
  );
  const format = given ?? FORMATS.find(([, name]) => name.test(basename(path)))?.[0];
  if (format) return format;
  const fix = 'Name it .env, .properties, .json or .yaml, or pass { path, format: "env" }.';
  throw invalidCall(`The name of ${path} does not tell its format.`, fix);
}

async function load(file: SettingsFile): Promise<object[]> {
  const path = pathOf(file.path, "loadSettings");
  const [format, location] = [formatOf(path, file.format), { path, name: path }];
  let content;
  try {
    await find(location);
    content = await readFile(path);
  } catch (cause) {
    if (file.optional && isMissing(cause)) return [];
    const [problem, fix] = await explain(cause, location);
    const more = isMissing(cause) ? " If it may be absent, pass { path, optional: true }." : "";
    throw new BeanwireError("INVALID_CONFIG", problem, fix + more, { cause });
  }
  const problems = new Problems(path, "No setting was read.");
  const sources = readSettings({ name: path, content, encoding: file.encoding }, format, problems);
  // A failed export leaves an empty file, and every setting would silently have its default.
  if (content.length === 0 && !file.optional) {
    const start = { source: new Source(path, ""), offset: 0 };
    problems.warn(start, "The file is empty.", "If that is meant, mark it as optional.");
  }
  problems.throwIfAny();
  problems.printWarnings();
  return sources;
}

/**
 * Reads `.env`, `.properties`, JSON and YAML files into sources of settings, of which a later one
 * wins. A bad or missing file rejects with `INVALID_CONFIG`.
 *
 * - `.env` is read as by dotenv, but a line that sets nothing is an error, `\"` in double quotes is
 *   a quote, and a comment's `#` needs a space before it.
 * - `.properties` is read as in Java, in UTF-8 or else Latin-1, but trailing spaces are dropped.
 *   `hosts[0]` and `hosts[1]` are the list `hosts`.
 * - JSON may have comments and trailing commas.
 * - YAML is 1.2. A later document wins, and one for a Spring profile is refused. `01234` is text,
 *   as is `1.10` where text is wanted.
 *
 * @example
 * const files = await loadSettings("app.yaml", { path: ".env", optional: true });
 * const container = new Container({ settings: [...files, process.env] });
 */
export async function loadSettings(...paths: (string | URL | SettingsFile)[]): Promise<object[]> {
  const sources: object[][] = [];
  for (const file of paths.map(fileOf)) sources.push(await load(file));
  return sources.flat();
}
