import { reach } from "../core/reach.js";
import { MAX_DEPTH, tooDeep } from "./limits.js";
import type { BeanDefinition, Block, Import, PropertyFiles, Word } from "./model.js";
import { type Name, type Placeholders, hasPlaceholder } from "./placeholders.js";
import { type Problems, quote } from "./problems.js";
import { isActive } from "./profiles.js";
import { locate } from "./source.js";

/** The block that a name was given in. */
interface Origin {
  readonly block: Block;
  readonly file: Block;
  /** The innermost block with a profile that holds it or imported it. */
  readonly profile: Block | undefined;
}

/** A name that the files define, and what it stands for: a bean, or another name. */
export interface NameEntry {
  readonly name: Word;
  readonly origin: Origin;
  readonly bean: BeanDefinition | undefined;
  readonly target: Name | undefined;
}

function reportUnread(verb: string, { text, place }: Word, problems: Problems): void {
  const problem = `loadBeans reads no files, so it cannot ${verb} ${quote(text)}.`;
  problems.add(place, problem, 'Use loadBeansFile from "beanwire/config/node".');
}

/** Reports a `location` that no loader has followed. */
export function checkFilesWereRead(
  { locations, entries }: PropertyFiles,
  problems: Problems,
): void {
  const [first] = locations;
  if (first && !entries) reportUnread("read", first, problems);
}

/** The beans and aliases of a file and its imports, under the active profiles. */
export class Definitions {
  readonly byName = new Map<string, NameEntry>();
  /** Whether an active block has a `<context:component-scan>`. */
  scansComponents = false;
  /** Whether any block depends on a profile. */
  hasProfiles = false;
  readonly #beans: BeanDefinition[] = [];
  readonly #replaced = new Set<BeanDefinition | undefined>();
  /** Each file that was met, with the files that it imports itself. */
  readonly #imports = new Map<Block, Block[]>();

  constructor(
    root: Block,
    private readonly profiles: readonly string[],
    private readonly placeholders: Placeholders,
    private readonly problems: Problems,
  ) {
    this.#addFile(root, undefined);
    for (const entry of this.byName.values()) {
      if (entry.target) this.#checkAlias(entry);
    }
  }

  /** The top-level beans that no later one replaced, in the files' order. */
  get beans(): readonly BeanDefinition[] {
    return this.#beans.filter((bean) => !this.#replaced.has(bean));
  }

  /** The bean with this id or alias, if the files define it. */
  find(name: string): BeanDefinition | undefined {
    let entry = this.byName.get(name);
    for (let steps = 0; entry?.target && steps <= MAX_DEPTH; steps++) {
      entry = this.byName.get(entry.target.text);
    }
    return entry?.bean;
  }

  #addFile(file: Block, profile: Block | undefined): void {
    if (this.#imports.has(file)) return;
    this.#imports.set(file, []);
    this.#addBlock(file, file, profile);
  }

  #addBlock(block: Block, file: Block, outerProfile: Block | undefined): void {
    if (block.profile) this.hasProfiles = true;
    if (!isActive(block, this.profiles, this.placeholders, this.problems)) return;
    const origin = { block, file, profile: block.profile ? block : outerProfile };
    for (const statement of block.statements) {
      if (statement.kind === "bean") this.#addBean(statement.bean, origin);
      else if (statement.kind === "block") this.#addBlock(statement, file, origin.profile);
      else if (statement.kind === "import") this.#addImport(statement, origin);
      else if (statement.kind === "scan") this.scansComponents = true;
      else if (statement.kind === "properties") checkFilesWereRead(statement.files, this.problems);
      else this.#addAlias(statement.alias, this.placeholders.name(statement.target), origin);
    }
  }

  #addImport({ files, resource }: Import, origin: Origin): void {
    if (!files) return reportUnread("import", resource, this.problems);
    for (const file of files) {
      this.#imports.get(origin.file)!.push(file);
      this.#addFile(file, origin.profile);
    }
  }

  #addBean(bean: BeanDefinition, origin: Origin): void {
    const { id } = bean;
    this.#beans.push(bean);
    if (!id) return;
    this.#define({ name: id, origin, bean, target: undefined });
    for (const alias of bean.aliases) this.#addAlias(alias, { ...id, written: id.text }, origin);
  }

  #addAlias(name: Word, target: Name | undefined, origin: Origin): void {
    if (!target || name.text === target.text) return;
    if (this.byName.get(name.text)?.target?.text === target.text) return;
    this.#define({ name, origin, bean: undefined, target });
  }

  #define(entry: NameEntry): void {
    const { text, place } = entry.name;
    const earlier = this.byName.get(text);
    if (hasPlaceholder(text)) {
      const problem = `The id ${quote(text)} holds a placeholder.`;
      this.problems.add(place, problem, "Put the placeholder in a ref or in an alias's target.");
    } else if (earlier && !this.#mayReplace(entry.origin, earlier.origin)) {
      const problem = `The id ${quote(text)} is a duplicate of that at ${locate(earlier.name.place)}.`;
      const fix =
        "Rename one. Only a profile, or a file that imports it first, may replace a bean.";
      this.problems.add(place, problem, fix);
    } else {
      if (earlier) this.#replaced.add(earlier.bean);
      this.byName.set(text, entry);
    }
  }

  #mayReplace(later: Origin, earlier: Origin): boolean {
    if (later.profile && later.profile !== earlier.profile) return true;
    const importsOf = (file: Block): Block[] => this.#imports.get(file)!;
    return reach(importsOf(later.file), importsOf).has(earlier.file);
  }

  #checkAlias(first: NameEntry): void {
    const chain: NameEntry[] = [];
    let entry: NameEntry | undefined = first;
    while (entry?.target && !chain.includes(entry)) {
      chain.push(entry);
      if (chain.length > MAX_DEPTH) throw tooDeep(first.name.place, "Aliases");
      entry = this.byName.get(entry.target.text);
    }
    if (entry !== first) return;
    const cycle = [...chain, first].map(({ name }) => name.text).join(" → ");
    this.problems.add(first.name.place, `Aliases form a cycle: ${cycle}.`, "Point one at a bean.");
  }
}
