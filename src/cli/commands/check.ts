import { hasErrors } from "../../compiler/diagnostic.js";
import { formatDiagnostics } from "../../compiler/format/format-diagnostics.js";
import { runPipeline } from "../../compiler/pipeline.js";
import { asJson, diagnosticsAsData, summary } from "../report.js";
import type { Invocation, Outcome } from "./command.js";

/** `beanwire check`: runs every stage, prints what they found, and writes nothing. */
export async function check({ project, options, flags, terminal }: Invocation): Promise<Outcome> {
  const { diagnostics, inputs } = await runPipeline(project, options);
  terminal.print(
    flags.json
      ? asJson(diagnosticsAsData(diagnostics), flags)
      : [...formatDiagnostics(diagnostics, terminal.paint), summary(diagnostics)].join("\n"),
  );
  return { succeeded: !hasErrors(diagnostics), inputs };
}
