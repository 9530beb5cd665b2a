import { createHash } from "node:crypto";
import { resolve } from "node:path";
import type { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { check } from "../check/check.js";
import { withoutSuppressed } from "../check/suppression.js";
import { type Diagnostic, sortDiagnostics } from "../diagnostic.js";
import { InlineEmitter } from "../emit/inline.js";
import type { InlineBinders } from "../emit/insertions.js";
import { importedFiles } from "../project/imports.js";
import { append, once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import type { StageResult } from "../stage.js";
import { outlineOf } from "./outline.js";

/** After a save a server asks for a few modules. If it goes on, one check of all costs less. */
const SINGLE_CHECKS = 3;

/** What differs between two snapshots. */
export interface Changes {
  readonly files: ReadonlySet<ts.SourceFile>;
  /** Those of them that look different to other files. `undefined` if a file came or went. */
  readonly outlines: ReadonlySet<ts.SourceFile> | undefined;
}

/** A project's source at one time. Each module is checked and bound when it is asked for. */
export class Snapshot {
  readonly model: Model;
  /** The files other than the program's that the checks have read. */
  readonly inputs = new Set<string>();
  readonly #html: readonly string[];
  readonly #emitter: InlineEmitter;
  readonly #files: ReadonlyMap<string, ts.SourceFile>;
  #singleChecks: number;

  /** `isAfterSave`: a server is waiting, so the first modules get a quick check of their own. */
  constructor(model: Model, html: readonly string[], isAfterSave: boolean) {
    this.model = model;
    this.#html = html;
    this.#emitter = new InlineEmitter(model);
    this.#files = new Map(model.files.map((file) => [resolve(file.fileName), file]));
    this.#singleChecks = isAfterSave ? SINGLE_CHECKS : 0;
  }

  /** The source file at the path, if the project has it. */
  fileAt(path: string): ts.SourceFile | undefined {
    return this.#files.get(path);
  }

  /** What is added to the file, if anything is. */
  bindersOf(file: ts.SourceFile): InlineBinders | undefined {
    return this.#emitter.emit(file);
  }

  /** A text that differs whenever what is added to the file does. */
  fingerprintOf(file: ts.SourceFile): string {
    const binders = this.bindersOf(file);
    if (!binders) return "";
    const added = JSON.stringify([binders.imports, ...binders.calls.values()]);
    return createHash("sha256").update(added).digest("base64url");
  }

  /** The findings in the file, and those of `others` that are not suppressed. */
  findingsIn(file: ts.SourceFile, others: readonly Diagnostic[]): Diagnostic[] {
    const path = resolve(file.fileName);
    const checked =
      this.#singleChecks-- > 0
        ? this.#check(new Set([file])).diagnostics.filter((one) => one.file === path)
        : (this.#allFindings().get(path) ?? []);
    const found = [...checked, ...(this.bindersOf(file)?.module.diagnostics ?? []), ...others];
    if (found.length === 0) return [];
    const classes = this.model.classes.filter((type) => type.file === file);
    return sortDiagnostics(withoutSuppressed({ ...this.model, classes }, found));
  }

  /** What has changed since the earlier snapshot. */
  changesSince(earlier: Snapshot): Changes {
    const [before, now] = [earlier.model.program, this.model.program];
    const files = now.getSourceFiles().filter((one) => before.getSourceFile(one.fileName) !== one);
    const outlines = files.filter((file) => {
      const old = before.getSourceFile(file.fileName);
      return !old || file.isDeclarationFile || outlineOf(old) !== outlineOf(file);
    });
    const isAnyGone = before.getSourceFiles().some(({ fileName }) => !now.getSourceFile(fileName));
    return { files: new Set(files), outlines: isAnyGone ? undefined : new Set(outlines) };
  }

  /** The files, and all that import them, for their types too, directly or through others. */
  importersOf(files: ReadonlySet<ts.SourceFile>): Set<ts.SourceFile> {
    const { program } = this.model;
    const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
    for (const file of files.size > 0 ? program.getSourceFiles() : []) {
      for (const imported of importedFiles(program, file)) append(importers, imported, file);
    }
    return reach(files, (file) => importers.get(file) ?? []);
  }

  readonly #allFindings = once(() => {
    const byFile = new Map<string, Diagnostic[]>();
    for (const finding of this.#check(undefined).diagnostics) append(byFile, finding.file, finding);
    return byFile;
  });

  #check(only: ReadonlySet<ts.SourceFile> | undefined): StageResult {
    const result = check(this.model, { html: this.#html, isPlugin: true, only });
    result.inputs?.forEach((path) => this.inputs.add(path));
    return result;
  }
}
