import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { isWithin } from "../location.js";
import { lineageOf } from "../scan/lineage.js";
import { classOfBean } from "../wiring/static-beans.js";
import type { Context } from "./context.js";

/**
 * A package that is imported as source serves other programs too. So an error in it stays one only
 * in a class that this program is seen to have built.
 */
export function sparingPackages(
  { model, wiring }: Context,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const files = model.files.filter((file) => model.program.isSourceFileFromExternalLibrary(file));
  const paths = new Set(files.map(({ fileName }) => resolve(fileName)));
  const isInPackage = (one: Diagnostic): boolean => one.severity === "error" && paths.has(one.file);
  if (!diagnostics.some(isInPackage)) return [...diagnostics];
  const used = [...wiring.usedBeans()]
    .flatMap((bean) => classOfBean(bean) ?? [])
    .flatMap(lineageOf);
  return diagnostics.map((one) =>
    isInPackage(one) && !used.some(({ node }) => isWithin(one, node))
      ? { ...one, severity: "warning" }
      : one,
  );
}
