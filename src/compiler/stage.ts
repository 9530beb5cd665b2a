import type { Diagnostic } from "./diagnostic.js";
import type { GeneratedFile } from "./output/generated-file.js";

/** What one stage adds. */
export interface StageResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly files?: readonly GeneratedFile[];
  /** Files other than the program's that it read. */
  readonly inputs?: readonly string[];
}
