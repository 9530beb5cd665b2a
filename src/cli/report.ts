import type { Coverage } from "../compiler/coverage.js";
import type { Diagnostic, SourceLocation } from "../compiler/diagnostic.js";
import { shownPath } from "../compiler/format/format-diagnostics.js";
import { count } from "../compiler/wording.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Flags } from "./arguments.js";
import type { Terminal } from "./terminal.js";

/** What `check` does not know, and how to test it. */
export const LEFT_TO_VALIDATE = `Not checked: settings, async beans and the order of calls. Leave those to validate() in a test:
  test("the wiring is sound", () => {
    createContainer().validate();
  });
`;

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

/** How many injection points were checked, and then the verdict. */
export function checkSummary(diagnostics: readonly Diagnostic[], coverage: Coverage): string {
  const { injectionPoints, checked, unseen, accepted } = coverage;
  const all = count(injectionPoints, "injection point");
  const extent = checked === injectionPoints ? all : `${checked} of ${all}`;
  const hidden = unseen.length + accepted.length;
  if (hidden === 0) return `Checked ${extent}.\n${summary(diagnostics)}`;
  const verdict =
    diagnostics.length > 0 ? summary(diagnostics) : "No problems found in what could be seen.";
  const ofThem = accepted.length > 0 ? ` (${accepted.length} accepted)` : "";
  return `Checked ${extent}; ${count(hidden, "place")} could not be seen${ofThem}.\n${verdict}`;
}

function withShownPaths<T extends SourceLocation>(places: readonly T[]): T[] {
  return places.map((one) => ({ ...one, file: shownPath(one.file) }));
}

/** The diagnostics, and the coverage if it is given, as `--json` prints them. */
export function diagnosticsAsData(diagnostics: readonly Diagnostic[], coverage?: Coverage): object {
  const seen = coverage && {
    ...coverage,
    unseen: withShownPaths(coverage.unseen),
    accepted: withShownPaths(coverage.accepted),
  };
  return { ...totals(diagnostics), diagnostics: withShownPaths(diagnostics), ...seen };
}

/** JSON for people to read, or under `--watch` one line for each run. */
export function asJson(data: object, { watch }: Flags): string {
  return JSON.stringify(data, undefined, watch ? undefined : 2);
}

/** Prints why a command could not run. Any error but Beanwire's own is a bug, and is rethrown. */
export function reportFailure(error: unknown, flags: Flags, terminal: Terminal): void {
  if (!(error instanceof BeanwireError)) throw error;
  const { code, problem, fix, message, cause } = error;
  if (flags.json) terminal.print(asJson({ failure: { code, message: problem, fix } }, flags));
  else terminal.note(message);
  if (flags.verbose && cause instanceof Error) terminal.note(cause.stack ?? cause.message);
}
