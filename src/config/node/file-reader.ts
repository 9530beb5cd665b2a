import { readFile as readBytes, readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { didYouMean } from "../../errors/nearest-name.js";
import { BeanwireError } from "../../errors/beanwire-error.js";
import { MAX_BYTES, MAX_DEPTH, tooDeep, tooLarge } from "../limits.js";
import type { Load } from "../load.js";
import type { Block, Import } from "../model.js";
import type { Name } from "../placeholders.js";
import { quote } from "../problems.js";
import { isActive } from "../profiles.js";
import { type Format, readFile } from "../read-file.js";

/** A file to read. */
interface Location {
  readonly path: string;
  /** What messages call it. Unlike the path, this holds no setting's value. */
  readonly name: string;
}

/** A file on disk. */
interface Found extends Location {
  /** The same however the file is reached. */
  readonly realPath: string;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "does not exist",
  ENOTDIR: "does not exist",
  EACCES: "may not be read",
  EPERM: "may not be read",
};

/** A file that cannot be read. */
class Unreadable extends Error {}

async function find(location: Location): Promise<Found> {
  const stats = await stat(location.path);
  if (!stats.isFile()) throw new Unreadable("is not a regular file");
  if (stats.size > MAX_BYTES) throw tooLarge(location.name);
  return { ...location, realPath: await realpath(location.path) };
}

async function explain(error: unknown, { path, name }: Location): Promise<[string, string]> {
  if (error instanceof BeanwireError) throw error;
  const { code = "unknown" } = error as NodeJS.ErrnoException;
  const reason = error instanceof Unreadable ? error.message : REASONS[code];
  const neighbours = code === "ENOENT" ? await readdir(dirname(path)).catch(() => []) : [];
  const fix = `${didYouMean(basename(name), neighbours)}Check its path.`;
  return [`The file ${name} ${reason ?? `cannot be read (${code})`}.`, fix];
}

function beside(importer: string, resource: string, mayBeAbsolute: boolean): string {
  const path = resource.replaceAll("\\", "/");
  // As in Spring, a leading slash that stands in the file is dropped.
  const isRooted = isAbsolute(path) && (mayBeAbsolute || !path.startsWith("/"));
  return isRooted ? path : join(dirname(importer), path);
}

/** Reads a file and, under the active profiles, each file that it imports, once. */
export class FileReader {
  readonly #files = new Map<string, Block | undefined>();
  readonly #open: Found[] = [];

  constructor(private readonly load: Load) {}

  /** The file with its imports linked, or `undefined` if its problems leave nothing. */
  async readRoot(path: string): Promise<Block | undefined> {
    const location = { path, name: path };
    let found, content;
    try {
      found = await find(location);
      content = await readBytes(path);
    } catch (cause) {
      throw new BeanwireError("INVALID_CONFIG", ...(await explain(cause, location)), { cause });
    }
    return this.#read(found, content, this.load.options.format);
  }

  async #read(found: Found, content: Uint8Array, format?: Format): Promise<Block | undefined> {
    const { options, problems } = this.load;
    const file = readFile(
      { name: found.name, content, format, encoding: options.encoding },
      problems,
    );
    this.#open.push(found);
    const isWhole = file && (await this.#followImports(file));
    this.#open.pop();
    this.#files.set(found.realPath, isWhole ? file : undefined);
    return isWhole ? file : undefined;
  }

  async #followImports(block: Block): Promise<boolean> {
    if (!isActive(block, this.load.profiles, this.load.problems)) return true;
    let isWhole = true;
    for (const statement of block.statements) {
      if (statement.kind === "block" && !(await this.#followImports(statement))) isWhole = false;
      if (statement.kind !== "import") continue;
      statement.file = await this.#follow(statement);
      if (!statement.file) isWhole = false;
    }
    return isWhole;
  }

  async #follow({ resource }: Import): Promise<Block | undefined> {
    const { problems, placeholders } = this.load;
    const name = placeholders.name(resource);
    const location = name && this.#locate(name);
    if (!location) return undefined;
    let found, content;
    try {
      found = await find(location);
      if (this.#files.has(found.realPath)) return this.#files.get(found.realPath);
      content = await readBytes(found.path);
    } catch (error) {
      return problems.add(resource.place, ...(await explain(error, location)));
    }
    const start = this.#open.findIndex(({ realPath }) => realPath === found.realPath);
    if (start >= 0) {
      const cycle = [...this.#open.slice(start), found].map((each) => each.name).join(" → ");
      return problems.add(resource.place, `Imports form a cycle: ${cycle}.`, "Remove one import.");
    }
    if (this.#open.length >= MAX_DEPTH) throw tooDeep(resource.place, "Imports");
    return this.#read(found, content);
  }

  #locate({ text, written, place }: Name): Location | undefined {
    // Two slashes start a network path on Windows.
    if (/^([a-z][a-z\d+.*-]+:|[/\\]{2})/i.test(text) || text.includes("*")) {
      const problem = `The import ${quote(written)} is not supported: it is a URL or a pattern.`;
      return this.load.problems.add(place, problem, "Give one file's path, relative to this file.");
    }
    const importer = this.#open.at(-1)!;
    const startsWithSetting = written.startsWith("${");
    return {
      path: beside(importer.path, text, startsWithSetting),
      name: startsWithSetting ? written : beside(importer.name, written, false),
    };
  }
}
