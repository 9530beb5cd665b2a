import type { Diagnostic } from "../diagnostic.js";
import { locationIn } from "../location.js";
import { append } from "../scan/memo.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { suppresses, suppressionsOf } from "../scan/suppressions.js";

type Position = Pick<Diagnostic, "line" | "column">;

interface Region {
  readonly from: Position;
  readonly to: Position;
  readonly annotation: AnnotationModel;
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.column - b.column) < 0;
}

function silences({ from, to, annotation }: Region, warning: Diagnostic): boolean {
  return suppresses(annotation, warning.code) && !isBefore(warning, from) && isBefore(warning, to);
}

/** Drops the warnings, of whichever stage, that stand within a matching `@SuppressWarnings`. */
export function withoutSuppressed(model: Model, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const regions = new Map<string, Region[]>();
  for (const [node, annotation] of suppressionsOf(model)) {
    const file = node.getSourceFile();
    const from = locationIn(file, Math.min(node.getStart(), annotation.node.getStart()), 0);
    const to = locationIn(file, node.end, 0);
    append(regions, from.file, { from, to, annotation });
  }
  return diagnostics.filter(
    (one) => one.severity === "error" || !regions.get(one.file)?.some((at) => silences(at, one)),
  );
}
