import { lstatSync, readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { type Diagnostic, startOf } from "../diagnostic.js";
import type { Model } from "../scan/model.js";
import { areEquivalent } from "./equivalent-binders.js";
import { type GeneratedFile, hasGeneratedHeader, isGeneratedBinder } from "./generated-file.js";
import {
  fingerprintOf,
  manifestFor,
  manifestPathOf,
  readManifest,
  withPlainLineEnds,
} from "./manifest.js";
import { OtherProjects } from "./other-projects.js";

/** What it takes to bring the disk up to date. */
export interface OutputPlan {
  readonly writes: readonly GeneratedFile[];
  readonly removals: readonly string[];
  readonly unchanged: readonly string[];
  /** Files in the way that the compiler did not write. With any, nothing may be done. */
  readonly conflicts: readonly Diagnostic[];
}

/** The file's text; `undefined` if nothing is there, `null` for a folder or a link. */
function existing(path: string): string | null | undefined {
  try {
    return lstatSync(path).isFile() ? readFileSync(path, "utf8") : null;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? undefined : null;
  }
}

function conflict(path: string, wasGenerated: boolean): Diagnostic {
  return {
    severity: "error",
    code: "foreign-file",
    message: wasGenerated
      ? "This file was edited after it was generated, so it is not overwritten."
      : "A generated file belongs here, but beanwire did not write this one.",
    fix: "Rename or delete it, then generate again.",
    ...startOf(path),
  };
}

function sharedOutput(path: string, otherProject: string): Diagnostic {
  return {
    severity: "error",
    code: "shared-output",
    message: `${relative(".", otherProject)} generates this file too, and differently, so it is not overwritten.`,
    fix: "Give each project a folder of its own for its tsconfig and its index, or build with beanwire/plugin.",
    ...startOf(path),
  };
}

/** Binders that the tsconfig includes. They are found even if the manifest was lost. */
function bindersOnDisk({ program }: Model): string[] {
  return program
    .getRootFileNames()
    .filter((path) => isGeneratedBinder({ path, text: program.getSourceFile(path)?.text ?? "" }))
    .map((path) => resolve(path));
}

/** Warns of binders on disk that would now be written differently, as for a further bean. */
export function outdatedBinders(generated: readonly GeneratedFile[]): Diagnostic[] {
  const outdated = generated.filter(isGeneratedBinder).filter((file) => {
    const text = existing(file.path);
    return !!text && hasGeneratedHeader(text) && !areEquivalent(text, file.text);
  });
  return outdated.map(({ path }) => ({
    severity: "warning",
    code: "outdated-binder",
    message:
      "This file no longer matches the source, so it may inject another bean than was checked.",
    fix: "Run beanwire generate.",
    ...startOf(path),
  }));
}

/** The plan, less the binders that would be written anew but already do the same. */
export function withoutRewrites(plan: OutputPlan): OutputPlan {
  const isRewrite = (file: GeneratedFile): boolean =>
    isGeneratedBinder(file) && areEquivalent(existing(file.path) ?? "", file.text);
  const rewrites = new Set(plan.writes.filter(isRewrite));
  return {
    ...plan,
    writes: plan.writes.filter((file) => !rewrites.has(file)),
    unchanged: [...plan.unchanged, ...[...rewrites].map(({ path }) => path)],
  };
}

/** Compares the files that are wanted, and their manifest, with the disk. Changes nothing. */
export function planOutput(
  tsconfig: string,
  model: Model,
  generated: readonly GeneratedFile[],
): OutputPlan {
  const manifestPath = manifestPathOf(tsconfig);
  const recorded = readManifest(manifestPath);
  const isOurs = (path: string, text: string | null | undefined): boolean =>
    typeof text === "string" &&
    (path === manifestPath
      ? !!recorded
      : hasGeneratedHeader(text) || recorded?.get(path) === fingerprintOf(text));

  const wanted = [...generated, manifestFor(manifestPath, model, generated) ?? []].flat();
  const writes: GeneratedFile[] = [];
  const unchanged: string[] = [];
  const conflicts: Diagnostic[] = [];
  const others = new OtherProjects(tsconfig);
  for (const file of wanted) {
    const text = existing(file.path);
    const isSame =
      typeof text === "string" && withPlainLineEnds(text) === withPlainLineEnds(file.text);
    const otherProject =
      isSame || text === undefined ? undefined : others.conflictingProjectFor(file);
    if (isSame) unchanged.push(file.path);
    else if (otherProject) conflicts.push(sharedOutput(file.path, otherProject));
    else if (text === undefined || isOurs(file.path, text)) writes.push(file);
    else conflicts.push(conflict(file.path, !!recorded?.has(file.path)));
  }

  const earlier = new Set([...(recorded?.keys() ?? []), ...bindersOnDisk(model), manifestPath]);
  for (const { path } of wanted) earlier.delete(path);
  const removals = [...earlier].filter(
    (path) => isOurs(path, existing(path)) && others.listing(path).length === 0,
  );
  return { writes, removals, unchanged, conflicts };
}
