import { relative } from "node:path";
import type { ProcessorRun } from "./processors/run-processor.js";
import { staticMembers } from "./processors/static-values.js";
import { annotatedElements } from "./scan/elements.js";
import type { AnnotationModel, Model } from "./scan/model.js";
import { count } from "./wording.js";

function shownUse(annotation: AnnotationModel): string {
  const members = JSON.stringify(staticMembers(annotation));
  return `@${annotation.definition.name}(${members === "{}" ? "" : members})`;
}

/** What the scan saw, for `--verbose`. */
export function scanLog(model: Model): string[] {
  const elements = annotatedElements(model);
  const unknown = model.classes
    .flatMap((one) => [one, ...one.members])
    .flatMap(({ otherDecorators }) => otherDecorators.map((decorator) => decorator.getText()));
  return [
    `scan: ${count(model.files.length, "file")}, ${count(elements.length, "annotated element")}`,
    ...model.definitions.map(
      ({ name, origin, retention }) => `  @${name}: ${origin}, ${retention} retention`,
    ),
    ...elements.map(
      ({ kind, label, annotations }) => `  ${kind} ${label} ${annotations.map(shownUse).join(" ")}`,
    ),
    ...[...new Set(unknown)].map((text) => `  not an annotation: ${text}`),
  ];
}

/** What a processor was given and what it did, for `--verbose`. */
export function processorLog(name: string, run: ProcessorRun): string[] {
  return [
    `processor ${name}: ${count(run.elements.length, "element")}`,
    ...run.elements.map(({ kind, label }) => `  got ${kind} ${label}`),
    ...run.diagnostics.map(({ severity, code }) => `  reported ${severity} ${code}`),
    ...run.files.map(({ path }) => `  asked for ${relative(".", path)}`),
    ...(run.stack?.split("\n").map((line) => `  ${line}`) ?? []),
  ];
}
