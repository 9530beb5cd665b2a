import { existsSync } from "node:fs";
import { type CheckOptions, check } from "./check/check.js";
import { withoutSuppressed } from "./check/suppression.js";
import type { Coverage } from "./coverage.js";
import { sortDiagnostics } from "./diagnostic.js";
import { emitFiles } from "./emit/files.js";
import { unresolvedTypes } from "./emit/unresolved-types.js";
import type { Observer } from "./observer.js";
import { findClashes } from "./output/clashes.js";
import { manifestPathOf, readManifest } from "./output/manifest.js";
import type { Processor } from "./processors/processor.js";
import { runProcessor } from "./processors/run-processor.js";
import type { SourceProject } from "./project/project.js";
import { readabilityErrors } from "./project/readability.js";
import type { Model } from "./scan/model.js";
import { scan } from "./scan/scan.js";
import { processorLog, scanLog } from "./stage-log.js";
import type { StageResult } from "./stage.js";
import { count } from "./wording.js";

/** What the stages take beside the project. */
export interface PipelineOptions extends Observer, CheckOptions {
  readonly processors?: readonly Processor[] | undefined;
  /** The command that runs them. For `check`, files matter only if some were generated before. */
  readonly purpose?: "check" | "generate" | undefined;
}

/** What the stages came to. Nothing has been written. */
interface Compilation extends Required<StageResult> {
  /** `undefined` if the source could not be read; `diagnostics` says why. */
  readonly model: Model | undefined;
  /** Works out how much the check could see, if it ran. */
  readonly coverage?: () => Coverage;
  /** The program makes a container. */
  readonly hasContainer?: boolean;
}

/** The first stage alone: the model, or the errors that keep the source from being read. */
export function scanProject(project: SourceProject, { progress, log }: Observer = {}): Compilation {
  const { program, tsconfig } = project;
  progress?.("Scanning");
  const errors = readabilityErrors(program, readManifest(manifestPathOf(tsconfig)));
  const model = errors.length === 0 ? scan(program) : undefined;
  if (model && log) scanLog(model).forEach((line) => log(line));
  return { model, diagnostics: sortDiagnostics(errors), files: [], inputs: [] };
}

/** Scans the project, checks it, runs the processors and emits, all in memory. */
export async function runPipeline(
  project: SourceProject,
  options: PipelineOptions = {},
): Promise<Compilation> {
  const { progress, log, processors = [], purpose } = options;
  const scanned = scanProject(project, options);
  const { model } = scanned;
  if (!model) return scanned;

  progress?.("Checking");
  const checked = check(model, options);
  const stages: StageResult[] = [checked];
  log?.(`check: ${count(checked.diagnostics.length, "finding")}`);

  for (const processor of processors) {
    progress?.(`Running ${processor.name}`);
    const run = await runProcessor(processor, model, project);
    if (log) processorLog(processor.name, run).forEach((line) => log(line));
    stages.push(run);
  }

  const manifestPath = manifestPathOf(project.tsconfig);
  const emitted = emitFiles(model, purpose !== "check" || existsSync(manifestPath));
  stages.push(emitted);
  const files = stages.flatMap((stage) => stage.files ?? []);
  log?.(`emit: ${count(files.length, "file")}`);
  const found = [
    ...stages.flatMap((stage) => stage.diagnostics),
    // The check names these among its unseen places, which `generate` does not print.
    ...(purpose === "generate" ? unresolvedTypes(model, emitted.typeUses) : []),
    ...findClashes(files, manifestPath),
  ];
  const diagnostics = sortDiagnostics(withoutSuppressed(model, found));
  const inputs = stages.flatMap((stage) => stage.inputs ?? []);
  return {
    model,
    diagnostics,
    files,
    inputs,
    coverage: checked.coverage,
    hasContainer: checked.hasContainer,
  };
}
