import { type Diagnostic, hasErrors, sortDiagnostics } from "../../compiler/diagnostic.js";
import { formatDiagnostics, shownPath } from "../../compiler/format/format-diagnostics.js";
import { applyOutput } from "../../compiler/output/apply-output.js";
import { planOutput, withoutRewrites } from "../../compiler/output/plan-output.js";
import { runPipeline } from "../../compiler/pipeline.js";
import { count } from "../../compiler/wording.js";
import { asJson, diagnosticsAsData, summary } from "../report.js";
import type { Invocation, Outcome } from "./command.js";

/** What was done or, under `--check`, would be. */
interface Changes {
  readonly written: readonly string[];
  readonly removed: readonly string[];
  readonly unchanged: readonly string[];
}

function describeChanges(
  { written, removed, unchanged }: Changes,
  onlyChecking: boolean,
): string[] {
  const stale = written.length + removed.length;
  if (stale === 0) return [`${count(unchanged.length, "generated file")} up to date.`];
  return [
    ...written.map((path) => `${onlyChecking ? "out of date" : "wrote"} ${path}`),
    ...removed.map((path) => `${onlyChecking ? "left over" : "removed"} ${path}`),
    onlyChecking
      ? `${count(stale, "file")} out of date. Run beanwire generate.`
      : `${written.length} written, ${removed.length} removed, ${unchanged.length} unchanged.`,
  ];
}

function report(
  { flags, terminal }: Invocation,
  found: readonly Diagnostic[],
  changes: Changes,
): void {
  if (flags.json) return terminal.print(asJson({ ...diagnosticsAsData(found), ...changes }, flags));
  const ending = hasErrors(found)
    ? [`${summary(found)} Nothing was written.`]
    : describeChanges(changes, !!flags.check);
  terminal.print([...formatDiagnostics(found, terminal.paint), ...ending].join("\n"));
}

/** `beanwire generate`: brings the generated files up to date, unless there is any error. */
export async function generate(invocation: Invocation): Promise<Outcome> {
  const { project, options, flags } = invocation;
  const { model, diagnostics, files, inputs } = await runPipeline(project, {
    ...options,
    purpose: "generate",
  });
  const whole =
    model && !hasErrors(diagnostics) ? planOutput(project.tsconfig, model, files) : undefined;
  const plan = whole && flags.check ? withoutRewrites(whole) : whole;
  if (!plan || plan.conflicts.length > 0) {
    const conflicts = plan?.conflicts ?? [];
    report(invocation, sortDiagnostics([...diagnostics, ...conflicts]), {
      written: [],
      removed: [],
      unchanged: [],
    });
    return { succeeded: false, inputs: [...inputs, ...conflicts.map(({ file }) => file)] };
  }
  if (!flags.check) applyOutput(plan);
  const written = plan.writes.map(({ path }) => path);
  report(invocation, diagnostics, {
    written: written.map(shownPath),
    removed: plan.removals.map(shownPath),
    unchanged: plan.unchanged.map(shownPath),
  });
  const touched = [...written, ...plan.removals];
  return {
    succeeded: !flags.check || touched.length === 0,
    inputs: [...inputs, ...written, ...plan.unchanged],
    touched,
  };
}
