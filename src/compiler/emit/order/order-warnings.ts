// Where no order of the index's imports leaves a program's own as it was.
import { basename } from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostic.js";
import { warningAt } from "../../location.js";
import { specifiersIn } from "../../project/imports.js";
import type { Model } from "../../scan/model.js";
import { type IndexLine, importedForEffect, programsLoading } from "./index-order.js";
import { type LoadOrder, type Module, ModuleGraph, loadOrder } from "../../modules/module-graph.js";

function nameOf(module: Module): string {
  return basename(typeof module === "string" ? module : module.fileName);
}

/** A module that now runs too early, and the one that it used to follow. */
function swapped(model: Model, before: LoadOrder, after: LoadOrder, effects: Module[]): Module[] {
  const graph = ModuleGraph.of(model);
  for (const [module, at] of before.finished) {
    if (typeof module === "string") continue;
    const isOvertaken = (other: Module): boolean =>
      before.finished.get(other)! < at && after.finished.get(other)! > after.finished.get(module)!;
    const overtaken = effects.find(isOvertaken) ?? graph.readAtLoadBy(module).find(isOvertaken);
    if (overtaken) return [module, overtaken];
  }
  return [];
}

function importOf(model: Model, order: LoadOrder, index: ReadonlySet<Module>): ts.StringLiteral {
  const graph = ModuleGraph.of(model);
  return model.files
    .filter((file) => order.started.has(file))
    .flatMap((file) =>
      specifiersIn(file).filter((one) => index.has(graph.moduleAt(file, one)!)),
    )[0]!;
}

/** A warning for each program in which the index runs a module before one that it may rely on. */
export function orderWarnings(
  model: Model,
  index: ReadonlySet<Module>,
  lines: readonly IndexLine[],
): Diagnostic[] {
  if (index.size === 0 || lines.length === 0) return [];
  const graph = ModuleGraph.of(model);
  const loads = lines.flatMap((line) => ("module" in line ? line.module : line.binder.imports));
  // A module that injects is meant to run after the binders, and all that they import.
  const effects = [...importedForEffect(model)].filter(
    (module) => !index.has(module) && !graph.mayInject(module),
  );
  return programsLoading(model, index)
    .filter((entry) => !model.isTest(entry))
    .flatMap((entry) => {
      const before = graph.orderFrom(entry);
      const after = loadOrder([entry], (one) => (index.has(one) ? loads : graph.importsOf(one)));
      const [early, late] = swapped(model, before, after, effects);
      if (!early || !late) return [];
      return warningAt(
        importOf(model, before, index),
        "module-order",
        `This import makes ${nameOf(early)} run before ${nameOf(late)}, which it would otherwise follow.`,
        `Import the index in ${nameOf(entry)}, below its other imports.`,
      );
    });
}
