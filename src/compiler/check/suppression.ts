import type { Diagnostic } from "../diagnostic.js";
import { locationIn } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import { append } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { textsOf } from "../scan/value.js";

type Position = Pick<Diagnostic, "line" | "column">;

interface Region {
  readonly from: Position;
  readonly to: Position;
  /** `undefined` where the names are computed, and so may be any. */
  readonly codes: readonly string[] | undefined;
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.column - b.column) < 0;
}

function silences({ from, to, codes }: Region, warning: Diagnostic): boolean {
  const isNamed = !codes || codes.includes(warning.code) || codes.includes("all");
  return isNamed && !isBefore(warning, from) && isBefore(warning, to);
}

/** Drops the warnings, of whichever stage, that stand within a matching `@SuppressWarnings`. */
export function withoutSuppressed(model: Model, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const regions = new Map<string, Region[]>();
  for (const element of annotatedElements(model)) {
    const annotation = findBuiltIn(element, "SuppressWarnings");
    if (!annotation) continue;
    const { node, owner } = element;
    const from = locationIn(owner.file, Math.min(node.getStart(), annotation.node.getStart()), 0);
    const to = locationIn(owner.file, node.end, 0);
    append(regions, from.file, { from, to, codes: textsOf(annotation.members.get("value")) });
  }
  return diagnostics.filter(
    (one) => one.severity === "error" || !regions.get(one.file)?.some((at) => silences(at, one)),
  );
}
