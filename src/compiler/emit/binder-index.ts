// The one file that a program imports to load its binders.
import { isAbsolute } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { type Module, ModuleGraph } from "../modules/module-graph.js";
import type { Model } from "../scan/model.js";
import { type Code, quote } from "./code.js";
import { type BinderImports, type IndexLine, indexLines } from "./order/index-order.js";
import { orderWarnings } from "./order/order-warnings.js";
import { isOfPackage, packageImportsOf, relativeTo, specifierOf } from "./specifiers.js";

/** The ways in which the project's modules name the index, which differ in their endings. */
function namesOfIndex(model: Model, path: string): Set<Module> {
  const stem = path.replace(/\.ts$/, "");
  const isIndex = (module: Module): boolean =>
    typeof module === "string" &&
    (isAbsolute(module)
      ? module.replace(/\.[jt]s$/, "") === stem
      : /^[@~#]\w*\/beanwire\.generated(\.[jt]s)?$/.test(module));
  return new Set(model.files.flatMap(ModuleGraph.of(model).importsOf).filter(isIndex));
}

function specifierFor(model: Model, path: string, line: IndexLine): string | undefined {
  if ("binder" in line) return specifierOf(model, path, line.binder.path);
  const { module } = line;
  if (typeof module === "string") return isAbsolute(module) ? relativeTo(path, module) : module;
  // A file inside a package is loaded with the package's entry point.
  if (isOfPackage(model, module)) return packageImportsOf(model).get(module);
  return specifierOf(model, path, module.fileName);
}

/** The index at `path`. It leaves out the binders of tests and of their helpers. */
export function indexCode(
  model: Model,
  path: string,
  binders: readonly BinderImports[],
): { code: Code; diagnostics: Diagnostic[] } {
  const index = namesOfIndex(model, path);
  const listed = binders.filter(({ source }) => !model.isTest(source));
  const lines = indexLines(model, index, listed);
  const imports = lines
    .flatMap((line) => specifierFor(model, path, line) ?? [])
    .map((specifier) => `import ${quote(specifier)};`);
  const note = "// Import this file once, before anything is injected.";
  return {
    code: [note, ...(imports.length > 0 ? imports : ["export {};"])],
    diagnostics: orderWarnings(model, index, lines),
  };
}
