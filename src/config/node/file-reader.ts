import { readFile as readBytes } from "node:fs/promises";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import type { Load } from "../load.js";
import {
  type BeanDefinition,
  type Block,
  type Import,
  type PropertyFiles,
  type Statement,
  valuesOf,
} from "../model.js";
import { hasPlaceholder } from "../placeholders.js";
import { isActive } from "../profiles.js";
import { type Format, readFile } from "../read-file.js";
import type { Place } from "../source.js";
import { type Found, type Location, explain, find, isMissing } from "./disk.js";
import type { LoadSize } from "./load-size.js";
import { propertiesAsSettings } from "./parse-properties.js";
import { Resources } from "./resources.js";
import { readProperties } from "./settings-file.js";

/** The files of each `<util:properties>` in the bean and in its inner beans. */
function propertyFilesIn(bean: BeanDefinition): PropertyFiles[] {
  return valuesOf(bean).flatMap((value) =>
    value.kind === "bean"
      ? propertyFilesIn(value.bean)
      : (value.kind === "props" && value.files) || [],
  );
}

function namesFiles({ statements }: Block): boolean {
  return statements.some((statement) => {
    if (statement.kind === "block") return namesFiles(statement);
    if (statement.kind !== "bean") return ["import", "properties"].includes(statement.kind);
    return propertyFilesIn(statement.bean).some(({ locations }) => locations.length > 0);
  });
}

/**
 * Reads a file and, under the active profiles, the files that it names. Each import is read once.
 */
export class FileReader {
  readonly #files = new Map<string, Block | undefined>();
  readonly #measured = new Set<string>();
  readonly #importChain: Found[] = [];
  readonly #resources: Resources;
  /** The files of `<util:properties>`. Their paths may use any setting, so they are read last. */
  readonly #collections: [PropertyFiles, Found][] = [];

  constructor(
    private readonly load: Load,
    classpath: readonly string[],
    private readonly size: LoadSize,
  ) {
    this.#resources = new Resources(classpath, load.problems);
  }

  /** The file with its imports filled in, or `undefined` if it or one of them could not be read. */
  async readRoot(path: string): Promise<Block | undefined> {
    const location = { path, name: path };
    let found, content;
    try {
      found = await find(location);
      content = await readBytes(path);
    } catch (cause) {
      throw new BeanwireError("INVALID_CONFIG", ...(await explain(cause, location)), { cause });
    }
    const file = await this.#read(found, content, this.load.options.format);
    for (const [files, importer] of this.#collections) {
      await this.#readProperties(files, importer, (entries) => {
        for (const [key, value] of entries) files.entries!.set(key, value);
      });
    }
    return file;
  }

  async #read(found: Found, content: Uint8Array, format?: Format): Promise<Block | undefined> {
    const { encoding } = this.load.options;
    this.#measure(found, content, format);
    const file = readFile({ name: found.name, content, format, encoding }, this.load.problems);
    this.#importChain.push(found);
    if (file) await this.#measureImports(file, found);
    const isComplete = file && (await this.#followBlock(file));
    this.#importChain.pop();
    this.#files.set(found.realPath, isComplete ? file : undefined);
    return isComplete ? file : undefined;
  }

  #isActive(block: Block): boolean {
    const { profiles, placeholders, problems } = this.load;
    return isActive(block, profiles, placeholders, problems);
  }

  #measure({ name, realPath }: Found, content: Uint8Array, format?: Format): void {
    if (this.#measured.has(realPath)) return;
    this.#measured.add(realPath);
    this.size.add({ name, content, format, encoding: this.load.options.encoding });
  }

  /**
   * Measures the files that are sure to be imported, so that too large a load is refused before any
   * of them is parsed.
   */
  async #measureImports(block: Block, importer: Found): Promise<void> {
    // A placeholder may need the settings that an earlier import brings.
    if (hasPlaceholder(block.profile?.text ?? "") || !this.#isActive(block)) return;
    for (const statement of block.statements) {
      if (statement.kind === "block") await this.#measureImports(statement, importer);
      if (statement.kind !== "import" || hasPlaceholder(statement.resource.text)) continue;
      const name = this.load.placeholders.name(statement.resource);
      for (const location of (name && (await this.#resources.imported(name, importer))) ?? []) {
        // A file that cannot be read is reported when its turn comes.
        const found = await find(location).catch(() => undefined);
        if (!found || this.#measured.has(found.realPath)) continue;
        const content = await readBytes(found.path).catch(() => undefined);
        if (content) this.#measure(found, content);
      }
    }
  }

  async #followBlock(block: Block): Promise<boolean> {
    const { namedFiles, settings } = this.load;
    if (!this.#isActive(block)) {
      if (namesFiles(block)) namedFiles.skipped.push(block);
      return true;
    }
    const { sources } = settings;
    let isComplete = true;
    for (const statement of block.statements) {
      if (statement.kind === "bean") {
        const importer = this.#importChain.at(-1)!;
        for (const files of propertyFilesIn(statement.bean)) {
          this.#collections.push([files, importer]);
        }
      } else if (!(await this.#follow(statement))) {
        isComplete = false;
      }
    }
    if (block.profile && settings.sources !== sources) namedFiles.withSettings.push(block);
    return isComplete;
  }

  async #follow(statement: Statement): Promise<boolean> {
    if (statement.kind === "block") return this.#followBlock(statement);
    if (statement.kind === "import") return this.#followImport(statement);
    if (statement.kind !== "properties") return true;
    return this.#readProperties(statement.files, this.#importChain.at(-1)!, (entries) => {
      this.load.settings.add(statement, propertiesAsSettings(entries));
      this.load.placeholders.forget();
    });
  }

  async #followImport(statement: Import): Promise<boolean> {
    this.load.namedFiles.paths.push(statement.resource);
    const name = this.load.placeholders.name(statement.resource);
    const locations = name && (await this.#resources.imported(name, this.#importChain.at(-1)!));
    if (!locations) return false;
    const files = [];
    for (const location of locations) files.push(await this.#import(location, name.place));
    statement.files = files.filter((file) => file !== undefined);
    return statement.files.length === files.length;
  }

  async #import(location: Location, place: Place): Promise<Block | undefined> {
    const { problems } = this.load;
    let found, content;
    try {
      found = await find(location);
      if (this.#files.has(found.realPath)) return this.#files.get(found.realPath);
      content = await readBytes(found.path);
    } catch (error) {
      return problems.add(place, ...(await explain(error, location)));
    }
    const start = this.#importChain.findIndex(({ realPath }) => realPath === found.realPath);
    if (start >= 0) {
      const cycle = [...this.#importChain.slice(start), found].map((each) => each.name).join(" → ");
      return problems.add(place, `Imports form a cycle: ${cycle}.`, "Remove one import.");
    }
    if (this.#importChain.length >= MAX_DEPTH) throw tooDeep(place, "Imports");
    return this.#read(found, content);
  }

  /** Hands on the entries of each file in turn, and tells whether all could be read. */
  async #readProperties(
    files: PropertyFiles,
    importer: Location,
    take: (entries: ReadonlyMap<string, string>) => void,
  ): Promise<boolean> {
    const { problems, placeholders } = this.load;
    const problemsBefore = problems.count;
    files.entries = new Map();
    for (const word of files.locations) {
      this.load.namedFiles.paths.push(word);
      const name = placeholders.name(word);
      for (const location of (name && (await this.#resources.located(name, importer))) ?? []) {
        if (/\.(xml|ya?ml|json)$/i.test(location.path)) {
          const fix = "Read JSON or YAML with loadSettings, and pass that to the container.";
          problems.add(word.place, `${location.name} is not a .properties file.`, fix);
          continue;
        }
        try {
          const content = await readBytes((await find(location)).path);
          const file = { ...location, content, encoding: files.encoding };
          this.size.addProperties(location.name, content);
          const entries = readProperties(file, problems);
          if (entries) take(entries);
        } catch (error) {
          if (files.isOptional && isMissing(error)) continue;
          problems.add(word.place, ...(await explain(error, location)));
        }
      }
    }
    return problems.count === problemsBefore;
  }
}
