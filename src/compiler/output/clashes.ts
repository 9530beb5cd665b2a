import { dirname } from "node:path";
import { type Diagnostic, startOf } from "../diagnostic.js";
import type { GeneratedFile } from "./generated-file.js";

function liesBelowAny(path: string, files: ReadonlySet<string>): boolean {
  const folder = dirname(path);
  return folder !== path && (files.has(folder) || liesBelowAny(folder, files));
}

/** An error for each path that is asked for twice, or that is the compiler's `manifest`. */
export function findClashes(files: readonly GeneratedFile[], manifest: string): Diagnostic[] {
  const all = new Set(files.map(({ path }) => path));
  const seen = new Set([manifest]);
  return files
    .filter(({ path }) => seen.has(path) || !seen.add(path) || liesBelowAny(path, all))
    .map(({ path }) => ({
      severity: "error",
      code: "duplicate-output",
      message: "Two generated files claim this path.",
      fix: "Give the processor's file another name.",
      ...startOf(path),
    }));
}
