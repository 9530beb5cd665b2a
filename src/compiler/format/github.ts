// Workflow commands, by which GitHub Actions shows a finding at its line in a pull request.
import { relative, sep } from "node:path";
import type { Unseen } from "../coverage.js";
import { printable } from "./code-frame.js";

function escapeMessage(text: string): string {
  return printable(text).replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replace(/[:,]/g, encodeURIComponent);
}

/** The command for one finding, or for a place that could not be seen. */
export function githubAnnotation(
  level: "error" | "warning" | "notice",
  { code, message, fix, file, line, column }: Unseen,
): string {
  // GitHub reads a path from the repository's root, wherever the step runs.
  const path = relative(process.env.GITHUB_WORKSPACE ?? ".", file).replaceAll(sep, "/");
  const place = `file=${escapeProperty(path)},line=${line},col=${column}`;
  const text = escapeMessage(`${message}\nfix: ${fix}`);
  return `::${level} ${place},title=${escapeProperty(`beanwire ${code}`)}::${text}`;
}
