import type { Coverage } from "./coverage.js";
import type { Diagnostic } from "./diagnostic.js";
import type { GeneratedFile } from "./output/generated-file.js";
import { ensurePeer } from "./peers.js";
import type { Processor } from "./processors/processor.js";

/** The options of `compile`. */
export interface CompileOptions {
  /** A tsconfig or its folder. By default the nearest at or above the working folder. */
  readonly project?: string;
  /** Paths of the pages that views with no layout of their own are found in. */
  readonly html?: readonly string[];
  readonly processors?: readonly Processor[];
}

/** What `compile` found and made. */
export interface CompileResult {
  /** Errors and warnings, by file and then in source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** The binders and the processors' files. */
  readonly files: readonly GeneratedFile[];
  /** How much the check could see; `undefined` if the source could not be read. */
  readonly coverage: Coverage | undefined;
}

/**
 * Runs the compiler in memory and writes nothing: for tests of a processor, and for tools.
 *
 * @example
 * const { diagnostics, files } = await compile({ project: "tsconfig.json", processors: [routes] });
 */
export async function compile(options: CompileOptions = {}): Promise<CompileResult> {
  // Loaded only now, so that importing this entry point needs no optional package.
  ensurePeer("ts-morph");
  const { SourceProject } = await import("./project/project.js");
  const { runPipeline } = await import("./pipeline.js");
  const project = new SourceProject(options.project);
  const { diagnostics, files, coverage } = await runPipeline(project, options);
  return { diagnostics, files, coverage: coverage?.() };
}
