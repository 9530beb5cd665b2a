import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import type { Diagnostic } from "../compiler/diagnostic.js";
import { count } from "../compiler/wording.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import type { Flags } from "./arguments.js";
import { codeFrame, printable } from "./code-frame.js";
import type { Paint, Terminal } from "./terminal.js";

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
export function formatDiagnostics(diagnostics: readonly Diagnostic[], paint: Paint): string[] {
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

function totals(diagnostics: readonly Diagnostic[]): { errors: number; warnings: number } {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return { errors, warnings: diagnostics.length - errors };
}

/** `2 errors, 1 warning.` */
export function summary(diagnostics: readonly Diagnostic[]): string {
  const { errors, warnings } = totals(diagnostics);
  if (diagnostics.length === 0) return "No problems found.";
  return `${count(errors, "error")}, ${count(warnings, "warning")}.`;
}

/** The diagnostics as `--json` prints them. */
export function diagnosticsAsData(diagnostics: readonly Diagnostic[]): object {
  const listed = diagnostics.map((one) => ({ ...one, file: shownPath(one.file) }));
  return { ...totals(diagnostics), diagnostics: listed };
}

/** JSON for people to read, or under `--watch` one line for each run. */
export function asJson(data: object, { watch }: Flags): string {
  return JSON.stringify(data, undefined, watch ? undefined : 2);
}

/** Prints why a command could not run. An error that is not Beanwire's own is a bug: it passes. */
export function reportFailure(error: unknown, flags: Flags, terminal: Terminal): void {
  if (!(error instanceof BeanwireError)) throw error;
  const { code, problem, fix, message, cause } = error;
  if (flags.json) terminal.print(asJson({ failure: { code, message: problem, fix } }, flags));
  else terminal.note(message);
  if (flags.verbose && cause instanceof Error) terminal.note(cause.stack ?? cause.message);
}
