import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { type Paint, codeFrame, printable } from "./code-frame.js";

/** A path as it is printed: from the working folder, the same on every system. */
export function shownPath(path: string): string {
  return relative(".", path).replaceAll(sep, "/");
}

function linesOf(file: string): string[] {
  try {
    return readFileSync(file, "utf8")
      .replace(/^\uFEFF/, "")
      .split(/\r\n|[\r\n\u2028\u2029]/);
  } catch {
    return [];
  }
}

/** Each diagnostic as its place and message, a code frame and the fix. */
export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  paint: Paint = (_, text) => text,
): string[] {
  const files = new Set(diagnostics.map(({ file }) => file));
  const sources = new Map([...files].map((file) => [file, linesOf(file)]));
  return diagnostics.map((diagnostic) => {
    const { severity, code, message, fix, file, line, column } = diagnostic;
    const place = paint("cyan", `${shownPath(file)}:${line}:${column}`);
    const kind = paint(severity === "error" ? "red" : "yellow", `${severity} ${code}`);
    return [
      `${place} ${kind}: ${printable(message)}`,
      ...codeFrame(sources.get(file)!, diagnostic, paint),
      `  ${paint("green", "fix:")} ${printable(fix)}`,
      "",
    ].join("\n");
  });
}
