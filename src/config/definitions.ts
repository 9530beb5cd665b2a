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

/** What a name stands for: a bean, or another name. */
export interface Binding {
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
  if (locations[0] && !entries) reportUnread("read", locations[0], problems);
}

/** The beans and aliases of a file and its imports, under the active profiles. */
export class Definitions {
  readonly bindings = new Map<string, Binding>();
  /** Whether an active block has a `<context:component-scan>`. */
  scansComponents = false;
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
    for (const binding of this.bindings.values()) {
      if (binding.target) this.#checkAlias(binding);
    }
  }

  /** The top-level beans that no later one replaced, in the files' order. */
  get beans(): readonly BeanDefinition[] {
    return this.#beans.filter((bean) => !this.#replaced.has(bean));
  }

  /** The bean with this id or alias, if the files define it. */
  find(name: string): BeanDefinition | undefined {
    let binding = this.bindings.get(name);
    for (let steps = 0; binding?.target && steps <= MAX_DEPTH; steps++) {
      binding = this.bindings.get(binding.target.text);
    }
    return binding?.bean;
  }

  #addFile(file: Block, profile: Block | undefined): void {
    if (this.#imports.has(file)) return;
    this.#imports.set(file, []);
    this.#addBlock(file, file, profile);
  }

  #addBlock(block: Block, file: Block, outerProfile: Block | undefined): void {
    if (!isActive(block, this.profiles, this.problems)) return;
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
    this.#bind({ name: id, origin, bean, target: undefined });
    for (const alias of bean.aliases) this.#addAlias(alias, { ...id, written: id.text }, origin);
  }

  #addAlias(name: Word, target: Name | undefined, origin: Origin): void {
    if (!target || name.text === target.text) return;
    if (this.bindings.get(name.text)?.target?.text === target.text) return;
    this.#bind({ name, origin, bean: undefined, target });
  }

  #bind(binding: Binding): void {
    const { text, place } = binding.name;
    const earlier = this.bindings.get(text);
    if (hasPlaceholder(text)) {
      const problem = `The id ${quote(text)} holds a placeholder.`;
      this.problems.add(place, problem, "Put the placeholder in a ref or in an alias's target.");
    } else if (earlier && !this.#mayReplace(binding.origin, earlier.origin)) {
      const problem = `The id ${quote(text)} is a duplicate of that at ${locate(earlier.name.place)}.`;
      const fix =
        "Rename one. Only a profile, or a file that imports it first, may replace a bean.";
      this.problems.add(place, problem, fix);
    } else {
      if (earlier) this.#replaced.add(earlier.bean);
      this.bindings.set(text, binding);
    }
  }

  #mayReplace(later: Origin, earlier: Origin): boolean {
    if (later.profile && later.profile !== earlier.profile) return true;
    const imported = new Set(this.#imports.get(later.file));
    for (const file of imported) this.#imports.get(file)!.forEach((next) => imported.add(next));
    return imported.has(earlier.file);
  }

  #checkAlias(first: Binding): void {
    const chain: Binding[] = [];
    let binding: Binding | undefined = first;
    for (
      ;
      binding?.target && !chain.includes(binding);
      binding = this.bindings.get(binding.target.text)
    ) {
      if (chain.push(binding) > MAX_DEPTH) throw tooDeep(first.name.place, "Aliases");
    }
    if (binding !== first) return;
    const cycle = [...chain, first].map(({ name }) => name.text).join(" → ");
    this.problems.add(first.name.place, `Aliases form a cycle: ${cycle}.`, "Point one at a bean.");
  }
}
