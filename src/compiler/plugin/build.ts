import { realpathSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import MagicString from "magic-string";
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { type Insertion, editFor } from "../emit/insertions.js";
import { isInstalledFile } from "../project/own-files.js";
import { lowerDecorators } from "./lower-decorators.js";
import type { PluginOptions } from "./options.js";
import type { Output } from "./output.js";
import { Snapshot } from "./snapshot.js";
import { FileOptions, type Tsconfig, projectTsconfigs } from "./tsconfigs.js";
import { compiledAway, outsideProject } from "./unbound.js";
import { type Outdated, WatchedProject } from "./watched-project.js";

/** What a bundler is to do about one module. */
interface BindResult {
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** The other files whose change calls for looking at the module again. */
  readonly watched: readonly string[];
  /** Differs whenever the code that is added to the module does. */
  readonly fingerprint: string;
  /** `undefined` if the module stays as it is. */
  readonly output: Output | undefined;
}

/** A module, in the project that has it. */
interface Found {
  readonly project: WatchedProject;
  readonly snapshot: Snapshot;
  readonly file: ts.SourceFile;
}

function textOf({ file, line, column, severity, code, message, fix }: Diagnostic): string {
  return `${file}:${line}:${column} ${severity} ${code}: ${message}\n  fix: ${fix}`;
}

function reportOf(findings: readonly Diagnostic[]): BindResult {
  const errors = findings.filter(({ severity }) => severity === "error");
  return {
    errors: errors.map(textOf),
    warnings: findings.filter((one) => !errors.includes(one)).map(textOf),
    watched: errors.map(({ file }) => file),
    fingerprint: "",
    output: undefined,
  };
}

function edited(path: string, code: string, insertions: readonly Insertion[]): Output | undefined {
  if (insertions.length === 0) return undefined;
  const text = new MagicString(code);
  for (const { at, text: added } of insertions) text.appendLeft(at, added);
  const map = text.generateMap({ source: path, includeContent: true, hires: "boundary" });
  return { code: text.toString(), map: map.toString() };
}

/** The projects that a bundler works on: a tsconfig's own, and those that it refers to. */
export class Build {
  readonly #root: string;
  readonly #project: string | undefined;
  readonly #html: readonly string[];
  readonly #projects = new Map<string, WatchedProject>();
  #configs: { readonly all: readonly Tsconfig[]; readonly options: FileOptions } | undefined;

  constructor(root: string, { project, html = [] }: PluginOptions) {
    this.#root = realpathSync(root);
    this.#project = project;
    this.#html = html.map((page) => resolve(root, page));
  }

  /** How many projects have been read. */
  get projectCount(): number {
    return this.#projects.size;
  }

  /** Forgets what was read, since a file may have changed. */
  refresh(): void {
    this.#configs = undefined;
    for (const project of this.#projects.values()) project.refresh();
  }

  /** Takes in a change to a file, and answers with the modules that it has outdated. */
  update(changed: string): Outdated {
    const path = resolve(changed);
    const text = ts.sys.readFile(path);
    const isCode = /\.([cm]?[jt]sx?|json)$/.test(path);
    const projects = [...this.#projects.values()];
    const isKnown = projects.some((project) => project.hasRead(path, text));
    const concerned = projects.filter((project) => isCode || project.dependsOn(path));
    const isListed = text !== undefined && this.#configs?.all.some(({ files }) => files.has(path));
    if (isCode && !isListed) this.#configs = undefined;
    // When many files change at once, the reading for the first has seen them all.
    if (!isKnown) projects.forEach((project) => project.refresh(path));
    const all = concerned.map((project) => project.outdatedBy(path));
    return {
      suspect: all.flatMap(({ suspect }) => suspect),
      changed: all.flatMap(({ changed }) => changed),
    };
  }

  /** The findings in a module, and its code with binders. */
  bind(id: string, code: string): BindResult {
    const path = resolve(id);
    const found = this.#find(path);
    // With no model, what stopped the scan concerns every module.
    if (!("file" in found)) return reportOf(found.length > 0 ? found : outsideProject(path, code));
    const { project, snapshot, file } = found;
    const binders = snapshot.bindersOf(file);
    const { insertions = [], missed = [] } = binders ? editFor(binders, code) : {};
    return {
      ...reportOf(snapshot.findingsIn(file, missed.map(compiledAway))),
      watched: [...project.serve(snapshot, file)],
      fingerprint: snapshot.fingerprintOf(file),
      output: edited(path, code, insertions),
    };
  }

  /** The fingerprint that `bind` would give now, unless the project cannot be read. */
  fingerprintOf(id: string): string | undefined {
    const found = this.#find(resolve(id));
    if ("file" in found) return found.snapshot.fingerprintOf(found.file);
    return found.length > 0 ? undefined : "";
  }

  /** What the module's binders import. */
  addedImports(id: string): readonly string[] {
    const found = this.#find(resolve(id));
    return ("file" in found && found.snapshot.bindersOf(found.file)?.module.specifiers()) || [];
  }

  /** Every file that may bear on a binder: those of the projects read so far, and their tsconfigs. */
  sources(): string[] {
    return [...this.#projects].flatMap(([tsconfig, { current }]) => {
      if (!(current instanceof Snapshot)) return [tsconfig];
      const { program, symbols } = current.model;
      const files = program
        .getSourceFiles()
        .filter(
          (file) => !isInstalledFile(file.fileName) && symbols.packageOf(file) !== "beanwire",
        );
      return [tsconfig, ...files.map(({ fileName }) => resolve(fileName))];
    });
  }

  /** The module without standard decorators, if it has any. */
  lower(id: string, code: string): Output | undefined {
    return lowerDecorators(id, code, this.#tsconfigs().options.of(resolve(id)));
  }

  #tsconfigs(): { readonly all: readonly Tsconfig[]; readonly options: FileOptions } {
    if (!this.#configs) {
      const all = projectTsconfigs(this.#root, this.#project);
      this.#configs = { all, options: new FileOptions(all) };
    }
    return this.#configs;
  }

  /** The project that has the module; else the errors that keep one from being read, or none. */
  #find(path: string): Found | readonly Diagnostic[] {
    const { all } = this.#tsconfigs();
    // The application's project sees the beans of the packages that it refers to, not the reverse.
    const isAtRoot = (one: Tsconfig): boolean =>
      join(this.#root, sep).startsWith(join(dirname(one.path), sep));
    const atRoot = all.filter(isAtRoot);
    const listing = all.filter(({ files }) => files.has(path));
    const candidates = new Set([
      ...listing.filter((one) => atRoot.includes(one)),
      ...atRoot,
      ...listing,
      ...(atRoot.length > 0 ? [] : all),
    ]);
    for (const { path: tsconfig } of candidates) {
      if (!this.#projects.has(tsconfig)) {
        this.#projects.set(tsconfig, new WatchedProject(tsconfig, this.#html));
      }
      const project = this.#projects.get(tsconfig)!;
      const snapshot = project.current;
      if (!(snapshot instanceof Snapshot)) return snapshot;
      const file = snapshot.fileAt(path);
      if (file) return { project, snapshot, file };
    }
    return [];
  }
}
