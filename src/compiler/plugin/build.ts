import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import MagicString from "magic-string";
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { type InlineBinders, emitInline, insertionsFor } from "../emit/inline.js";
import { type Compilation, runPipeline } from "../pipeline.js";
import { SourceProject } from "../project/project.js";
import { findTsconfig } from "../project/tsconfig.js";
import { lowerDecorators } from "./lower-decorators.js";
import type { PluginOptions } from "./options.js";

/** A module's new code and its source map. */
export interface Output {
  readonly code: string;
  readonly map: string;
}

/** What a bundler is to do about one module. */
export interface Bound {
  readonly errors: readonly string[];
  readonly warnings: readonly string[];
  /** The other files whose change calls for looking at the module again. */
  readonly watched: readonly string[];
  /** `undefined` if the module stays as it is. */
  readonly output: Output | undefined;
}

interface Compiled extends Compilation {
  readonly binders: ReadonlyMap<string, InlineBinders>;
}

function textOf({ file, line, column, severity, code, message, fix }: Diagnostic): string {
  return `${file}:${line}:${column} ${severity} ${code}: ${message}\n  fix: ${fix}`;
}

function withBinders(path: string, code: string, binders: InlineBinders): Output | undefined {
  const edited = new MagicString(code);
  for (const { at, text } of insertionsFor(binders, code)) edited.appendLeft(at, text);
  if (!edited.hasChanged()) return undefined;
  const map = edited.generateMap({ source: path, includeContent: true, hires: "boundary" });
  return { code: edited.toString(), map: map.toString() };
}

/** A project while a bundler works on it. It is compiled once, and again after a change. */
export class Build {
  readonly #project: SourceProject;
  readonly #html: readonly string[];
  #compiled: Promise<Compiled> | undefined;

  constructor(root: string, { project, html = [] }: PluginOptions) {
    const nearest = (): string =>
      ts.findConfigFile(root, (path) => ts.sys.fileExists(path)) ?? root;
    const tsconfig = findTsconfig(project === undefined ? nearest() : resolve(root, project));
    // Bundlers name modules by their real paths.
    this.#project = new SourceProject(realpathSync(tsconfig));
    this.#html = html.map((page) => resolve(root, page));
  }

  /** Forgets what was read, since a file may have changed. */
  refresh(): void {
    this.#project.refresh();
    this.#compiled = undefined;
  }

  /** The findings in a module, and its code with binders. */
  async bind(id: string, code: string): Promise<Bound> {
    const path = resolve(id);
    const { model, diagnostics, inputs, binders } = await (this.#compiled ??= this.#compile());
    // With no model, what stopped the scan concerns every module.
    const found = diagnostics.filter(({ file }) => !model || file === path);
    const errors = found.filter(({ severity }) => severity === "error");
    const own = binders.get(path);
    return {
      errors: errors.map(textOf),
      warnings: found.filter((one) => !errors.includes(one)).map(textOf),
      watched: own ? [...own.dependencies(), ...inputs] : errors.map(({ file }) => file),
      output: own && withBinders(path, code, own),
    };
  }

  /** The module without standard decorators, if it has any. */
  lower(id: string, code: string): Output | undefined {
    return lowerDecorators(id, code, this.#project.program.getCompilerOptions());
  }

  async #compile(): Promise<Compiled> {
    let binders = new Map<string, InlineBinders>();
    const compilation = await runPipeline(this.#project, {
      html: this.#html,
      emit(model) {
        binders = emitInline(model);
        return { diagnostics: [...binders.values()].flatMap((one) => one.diagnostics) };
      },
    });
    return { ...compilation, binders };
  }
}
