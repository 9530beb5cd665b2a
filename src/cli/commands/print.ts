import { annotationDocs } from "../../compiler/annotation-docs.js";
import { formatDiagnostics } from "../../compiler/format/format-diagnostics.js";
import { scanProject } from "../../compiler/pipeline.js";
import type { Model } from "../../compiler/scan/model.js";
import { staticGraph } from "../../compiler/wiring/static-graph.js";
import { type GraphFormat, renderGraph } from "../../container/graph/render-graph.js";
import { asJson } from "../report.js";
import type { Invocation, Outcome } from "./command.js";

/** Prints a text made from the model. Wiring errors do not stop it: it helps to find them. */
function print(
  { project, options, terminal }: Invocation,
  render: (model: Model) => string,
): Outcome {
  const { model, diagnostics } = scanProject(project, options);
  if (model) terminal.print(render(model).trimEnd());
  else terminal.note(formatDiagnostics(diagnostics).join("\n"));
  return { succeeded: !!model };
}

/** `beanwire docs`. */
export function docs(invocation: Invocation): Outcome {
  return print(invocation, (model) => annotationDocs(model, invocation.project.tsconfig));
}

/** `beanwire graph`. */
export function graph(invocation: Invocation): Outcome {
  const { json, format = json ? "json" : "mermaid" } = invocation.flags;
  return print(invocation, (model) => {
    const data = staticGraph(model);
    return format === "json" ? asJson(data, {}) : renderGraph(data, format as GraphFormat);
  });
}
