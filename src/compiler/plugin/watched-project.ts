import { resolve } from "node:path";
import type { ts } from "ts-morph";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Diagnostic } from "../diagnostic.js";
import { scanProject } from "../pipeline.js";
import { importedFiles } from "../project/imports.js";
import { SourceProject } from "../project/project.js";
import { Snapshot } from "./snapshot.js";

/** What a module was last given, and what that was worked out from. */
interface Served {
  readonly fingerprint: string;
  readonly dependencies: ReadonlySet<string>;
  readonly hasInterface: boolean;
  /** It shares a class or looks one up, which any import in the project may change. */
  readonly followsOrder: boolean;
}

/** The modules that must be transformed again. */
export interface Outdated {
  /** Their findings may differ. */
  readonly suspect: readonly string[];
  /** Their code does differ, so a page must load them again. */
  readonly changed: readonly string[];
}

/** An annotation's constants may come from any file that its own imports. */
function dependenciesOf(snapshot: Snapshot, file: ts.SourceFile): Set<string> {
  const { program } = snapshot.model;
  const direct = [...(snapshot.bindersOf(file)?.module.dependencies ?? [])];
  return new Set(
    [...direct, ...direct.flatMap((one) => importedFiles(program, one))]
      .filter((one) => one !== file && !one.isDeclarationFile)
      .map(({ fileName }) => resolve(fileName)),
  );
}

/** One tsconfig's project while a bundler works on it. It is read once, and again after a change. */
export class WatchedProject {
  readonly #source: SourceProject;
  readonly #html: readonly string[];
  readonly #served = new Map<string, Served>();
  #current: Snapshot | readonly Diagnostic[] | undefined;
  /** The snapshot that the served modules were last compared with. */
  #compared: Snapshot | undefined;
  #isAfterSave = false;

  constructor(tsconfig: string, html: readonly string[]) {
    this.#source = new SourceProject(tsconfig);
    this.#html = html;
  }

  /** The project as it is now, or the errors that keep it from being read. */
  get current(): Snapshot | readonly Diagnostic[] {
    if (!this.#current) {
      const { model, diagnostics } = scanProject(this.#source);
      this.#current = model ? new Snapshot(model, this.#html, this.#isAfterSave) : diagnostics;
      if (this.#current instanceof Snapshot) this.#compared ??= this.#current;
    }
    return this.#current;
  }

  /** Whether the last reading has the file with this text. */
  hasRead(path: string, text: string | undefined): boolean {
    const file = this.#current instanceof Snapshot ? this.#current.fileAt(path) : undefined;
    return !!file && file.text === text;
  }

  /** Forgets what was read, since any file may have changed, or the one that was `saved`. */
  refresh(saved?: string): void {
    this.#isAfterSave = saved !== undefined;
    this.#source.refresh(saved);
    this.#current = undefined;
  }

  /** Notes what the module is given, and answers with the files that this was worked out from. */
  serve(snapshot: Snapshot, file: ts.SourceFile): ReadonlySet<string> {
    const binders = snapshot.bindersOf(file);
    const dependencies = dependenciesOf(snapshot, file);
    if (binders) snapshot.inputs.forEach((path) => dependencies.add(path));
    this.#served.set(resolve(file.fileName), {
      fingerprint: snapshot.fingerprintOf(file),
      dependencies,
      hasInterface: !!binders?.module.hasInterface,
      followsOrder: !!binders && (binders.isShared || binders.module.lookups.size > 0),
    });
    return dependencies;
  }

  /** Whether a module that was served has been worked out from the file. */
  dependsOn(path: string): boolean {
    return [...this.#served.values()].some(({ dependencies }) => dependencies.has(path));
  }

  /** The modules that a change to the file at `path` has outdated, after a `refresh`. */
  outdatedBy(path: string): Outdated {
    const suspect = [...this.#served].filter(([, { dependencies }]) => dependencies.has(path));
    return { suspect: suspect.map(([module]) => module), changed: this.#changed() };
  }

  /** What keeps the project from being read is reported with the next module that is served. */
  #readable(): Snapshot | undefined {
    try {
      return this.current instanceof Snapshot ? this.current : undefined;
    } catch (error) {
      if (error instanceof BeanwireError) return undefined;
      throw error;
    }
  }

  #changed(): string[] {
    if (this.#served.size === 0) return [];
    const now = this.#readable();
    if (!now) return [];
    const { files, outlines } = now.changesSince(this.#compared!);
    this.#compared = now;
    const paths = [...files].map(({ fileName }) => resolve(fileName));
    const importers = outlines && now.importersOf(outlines);
    const candidates = new Set([...files].filter((file) => now.model.isOwn(file)));
    for (const [path, { dependencies, hasInterface, followsOrder }] of this.#served) {
      const file = now.fileAt(path);
      if (!file) continue;
      const seesOutline = !importers || importers.has(file) || (hasInterface && importers.size > 0);
      if (seesOutline || followsOrder || paths.some((one) => dependencies.has(one))) {
        candidates.add(file);
      }
    }
    for (const file of candidates) {
      now.bindersOf(file)?.module.lookups.forEach((_, type) => candidates.add(type.file));
    }
    return [...candidates]
      .map((file) => ({ file, path: resolve(file.fileName) }))
      .filter(({ file, path }) => {
        const served = this.#served.get(path);
        return served && served.fingerprint !== now.fingerprintOf(file);
      })
      .map(({ path }) => path);
  }
}
