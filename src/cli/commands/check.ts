import { hasErrors, sortDiagnostics } from "../../compiler/diagnostic.js";
import { formatDiagnostics } from "../../compiler/format/format-diagnostics.js";
import { outdatedBinders } from "../../compiler/output/plan-output.js";
import { runPipeline } from "../../compiler/pipeline.js";
import { asJson, checkSummary, diagnosticsAsData, summary } from "../report.js";
import type { Invocation, Outcome } from "./command.js";

/** `beanwire check`: runs every stage, prints what they found, and writes nothing. */
export async function check({ project, options, flags, terminal }: Invocation): Promise<Outcome> {
  const compilation = await runPipeline(project, { ...options, onlyChecks: true });
  const { files, inputs } = compilation;
  // `generate` is of no help until the errors are mended.
  const outdated = hasErrors(compilation.diagnostics) ? [] : outdatedBinders(files);
  const diagnostics = sortDiagnostics([...compilation.diagnostics, ...outdated]);
  const coverage = compilation.coverage?.();
  const unseen = coverage?.unseen ?? [];
  const lines = (): string[] => [
    ...formatDiagnostics([...unseen, ...diagnostics], terminal.paint),
    coverage ? checkSummary(diagnostics, coverage) : summary(diagnostics),
  ];
  terminal.print(
    flags.json ? asJson(diagnosticsAsData(diagnostics, coverage), flags) : lines().join("\n"),
  );
  if (hasErrors(diagnostics)) return { succeeded: false, inputs };
  const refusals = [
    flags.strict && unseen[0] && "--strict fails on a place that could not be seen.",
    flags["deny-warnings"] && diagnostics[0] && "--deny-warnings fails on a warning.",
  ].filter((one) => typeof one === "string");
  if (!flags.json) refusals.forEach((one) => terminal.print(one));
  return { succeeded: refusals.length === 0, inputs };
}
