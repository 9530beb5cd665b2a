import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import type { Unseen } from "../coverage.js";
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

/** A diagnostic, or a place that could not be seen. */
type Remark = Unseen & { readonly severity?: Diagnostic["severity"] };

const COLOURS = { error: "red", warning: "yellow", unseen: "dim" } as const;

/** Each remark as its place and message, a code frame and the fix. */
export function formatDiagnostics(
  remarks: readonly Remark[],
  paint: Paint = (_, text) => text,
): string[] {
  const files = new Set(remarks.map(({ file }) => file));
  const sources = new Map([...files].map((file) => [file, linesOf(file)]));
  return remarks.map((remark) => {
    const { severity, code, message, fix, file, line, column } = remark;
    const place = paint("cyan", `${shownPath(file)}:${line}:${column}`);
    const kind = paint(COLOURS[severity ?? "unseen"], `${severity ?? "unseen"} ${code}`);
    return [
      `${place} ${kind}: ${printable(message)}`,
      ...(severity ? codeFrame(sources.get(file)!, remark, paint) : []),
      `  ${paint("green", "fix:")} ${printable(fix)}`,
      "",
    ].join("\n");
  });
}
