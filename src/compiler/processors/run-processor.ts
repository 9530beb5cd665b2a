import { existsSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type Diagnostic, type Finding, type SourceLocation, startOf } from "../diagnostic.js";
import type { GeneratedFile } from "../output/generated-file.js";
import type { SourceProject } from "../project/project.js";
import { annotatedElements } from "../scan/elements.js";
import type { Model } from "../scan/model.js";
import { describeElement } from "./elements.js";
import type { AnnotatedElement, Processor } from "./processor.js";

/** What one processor saw and did. */
export interface ProcessorRun {
  readonly elements: readonly AnnotatedElement[];
  readonly diagnostics: readonly Diagnostic[];
  readonly files: readonly GeneratedFile[];
  /** The stack of what it threw. */
  readonly stack?: string | undefined;
}

function reported(location: SourceLocation | undefined, finding: Finding): Diagnostic {
  const { severity, code, message, fix } = { ...finding };
  const isText = [code, message, fix, location?.file].every((part) => typeof part === "string");
  if (location && isText && (severity === "error" || severity === "warning")) {
    return { severity, code, message, fix, ...location };
  }
  throw new TypeError(
    "report takes an element or annotation, and { severity, code, message, fix }.",
  );
}

function requested(folder: string, given: string, text: string): GeneratedFile {
  if (typeof given !== "string" || typeof text !== "string") {
    throw new TypeError("write takes a path and a text.");
  }
  const path = resolve(folder, given);
  const inner = relative(folder, path);
  if (inner !== "" && inner.split(sep)[0] !== ".." && !isAbsolute(inner)) return { path, text };
  throw new RangeError(`"${given}" is not a file inside the tsconfig's folder.`);
}

/** The innermost place in the stack that is the processor's own code. */
function thrownAt(stack = ""): SourceLocation | undefined {
  // With source maps on, the stack names src/ in place of dist/.
  const ours = ["../..", "../../../src/"].map((up) => fileURLToPath(new URL(up, import.meta.url)));
  for (const [, place, line, column] of stack.matchAll(
    /^\s+at (?:.*? \(|async )?(.+):(\d+):(\d+)\)?$/gm,
  )) {
    const file = place!.startsWith("file:") ? fileURLToPath(place!) : place!;
    const isOurs = ours.some((folder) => file.startsWith(folder));
    if (isOurs || file.includes("node_modules") || !existsSync(file)) continue;
    return { file, line: Number(line), column: Number(column), length: 1 };
  }
  return undefined;
}

/** Runs a processor. If it throws, that is one more error, and its files are dropped. */
export async function runProcessor(
  processor: Processor,
  model: Model,
  { folder, tsconfig }: SourceProject,
): Promise<ProcessorRun> {
  const wanted = (name: string): boolean => processor.annotations?.includes(name) ?? true;
  const elements = annotatedElements(model)
    .filter(({ annotations }) => annotations.some(({ definition }) => wanted(definition.name)))
    .map((element) => describeElement(model, element));
  const diagnostics: Diagnostic[] = [];
  const files: GeneratedFile[] = [];
  try {
    await processor.process({
      elements,
      folder,
      report: (at, finding) => void diagnostics.push(reported(at?.location, finding)),
      write: (path, text) => void files.push(requested(folder, path, text)),
    });
    return { elements, diagnostics, files };
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    diagnostics.push({
      severity: "error",
      code: "processor-failed",
      message: `The processor "${processor.name}" threw: ${message}`,
      fix: "Run with --verbose to see what it was given, and the stack.",
      ...(thrownAt(stack) ?? startOf(tsconfig)),
    });
    return { elements, diagnostics, files: [], stack };
  }
}
