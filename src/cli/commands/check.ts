import type { Unseen } from "../../compiler/coverage.js";
import { type Diagnostic, hasErrors, sortDiagnostics } from "../../compiler/diagnostic.js";
import { formatDiagnostics } from "../../compiler/format/format-diagnostics.js";
import { githubAnnotation } from "../../compiler/format/github.js";
import { outdatedBinders } from "../../compiler/output/plan-output.js";
import { runPipeline } from "../../compiler/pipeline.js";
import { LEFT_TO_VALIDATE, asJson, checkSummary, diagnosticsAsData, summary } from "../report.js";
import type { Invocation, Outcome } from "./command.js";

function findingLines(
  { flags, terminal }: Invocation,
  unseen: readonly Unseen[],
  diagnostics: readonly Diagnostic[],
): string[] {
  if (flags.format !== "github") {
    return formatDiagnostics([...unseen, ...diagnostics], terminal.paint);
  }
  // Whatever fails the step is shown as an error.
  return [
    ...diagnostics.map((one) =>
      githubAnnotation(flags["deny-warnings"] ? "error" : one.severity, one),
    ),
    ...unseen.map((one) => githubAnnotation(flags.strict ? "error" : "notice", one)),
  ];
}

/** `beanwire check`: runs every stage, prints what they found, and writes nothing. */
export async function check(invocation: Invocation): Promise<Outcome> {
  const { project, options, flags, terminal } = invocation;
  const compilation = await runPipeline(project, { ...options, purpose: "check" });
  const { files, inputs, hasContainer } = compilation;
  // `generate` is of no help until the errors are mended.
  const outdated = hasErrors(compilation.diagnostics) ? [] : outdatedBinders(files);
  const diagnostics = sortDiagnostics([...compilation.diagnostics, ...outdated]);
  const coverage = compilation.coverage?.();
  const unseen = coverage?.unseen ?? [];
  const isSound = !hasErrors(diagnostics);
  const refusals = [
    flags.strict && unseen[0] && "--strict fails on a place that could not be seen.",
    flags["deny-warnings"] && diagnostics[0] && "--deny-warnings fails on a warning.",
  ].filter((one) => typeof one === "string");
  if (flags.json) {
    terminal.print(asJson(diagnosticsAsData(diagnostics, coverage), flags));
  } else {
    const lines = [
      ...findingLines(invocation, unseen, diagnostics),
      ...(isSound && hasContainer ? [LEFT_TO_VALIDATE] : []),
      coverage ? checkSummary(diagnostics, coverage) : summary(diagnostics),
      ...(isSound ? refusals : []),
    ];
    terminal.print(lines.join("\n"));
  }
  return { succeeded: isSound && refusals.length === 0, inputs };
}
