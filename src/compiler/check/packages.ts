import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { locationOf } from "../location.js";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel } from "../scan/model.js";
import type { Context } from "./context.js";

function holds({ node, file }: ClassModel, { file: path, line }: Diagnostic): boolean {
  const lastLine = file.getLineAndCharacterOfPosition(node.end).line + 1;
  return resolve(file.fileName) === path && locationOf(node).line <= line && line <= lastLine;
}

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
  const used = [...wiring.usedBeans()].flatMap(({ provider }) =>
    "class" in provider && provider.class ? lineageOf(provider.class) : [],
  );
  return diagnostics.map((one) =>
    isInPackage(one) && !used.some((type) => holds(type, one))
      ? { ...one, severity: "warning" }
      : one,
  );
}
