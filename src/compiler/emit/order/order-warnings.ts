// Warns where importing the index changes the order in which a program's modules run.
import { basename } from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../../diagnostic.js";
import { warningAt } from "../../location.js";
import { mayRunAtLoad } from "../../modules/module-code.js";
import { type LoadOrder, type Module, ModuleGraph, loadOrder } from "../../modules/module-graph.js";
import { specifiersIn } from "../../project/imports.js";
import { once } from "../../scan/memo.js";
import type { Model } from "../../scan/model.js";
import { methodCallOf } from "../../wiring/containers.js";
import { type IndexLine, importedForEffect, programsLoading } from "./index-order.js";

const STARTING = ["resolve", "resolveAsync", "create", "createAsync", "start"];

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

/** The files that ask a container for something while they load, as a script does. */
function scriptsIn({ calls, symbols }: Model): Set<ts.SourceFile> {
  const requests = calls.filter(
    (call) =>
      STARTING.includes(methodCallOf(call)?.method ?? "") &&
      mayRunAtLoad(call) &&
      symbols.packageOf(symbols.symbolOf(call.expression)?.declarations?.[0]) === "beanwire",
  );
  return new Set(requests.map((call) => call.getSourceFile()));
}

/** Another entry, which imports the index too or is a script, and that a binder now starts. */
function otherProgram(
  model: Model,
  before: LoadOrder,
  after: LoadOrder,
  index: ReadonlySet<Module>,
): Module | undefined {
  const graph = ModuleGraph.of(model);
  const scripts = once(() => scriptsIn(model));
  return graph
    .entries()
    .filter((entry) => after.started.has(entry) && !before.started.has(entry))
    .find(
      (entry) =>
        graph.mayInject(entry) &&
        (graph.importsOf(entry).some((module) => index.has(module)) || scripts().has(entry)),
    );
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
  const effects = [...importedForEffect(model)].filter((module) => !graph.mayInject(module));
  return programsLoading(model, index)
    .filter((entry) => !model.isTest(entry))
    .flatMap((entry) => {
      const before = graph.orderFrom(entry);
      const after = loadOrder([entry], (one) => (index.has(one) ? loads : graph.importsOf(one)));
      const at = importOf(model, before, index);
      const other = otherProgram(model, before, after, index);
      if (other) {
        const message = `This import also runs the program ${nameOf(other)}, which exports an annotated class.`;
        return warningAt(at, "module-order", message, "Move that class to a module of its own.");
      }
      const [early, late] = swapped(model, before, after, effects);
      if (!early || !late) return [];
      return warningAt(
        at,
        "module-order",
        `This import makes ${nameOf(early)} run before ${nameOf(late)}, which it would otherwise follow.`,
        `Import the index in ${nameOf(entry)}, below its other imports.`,
      );
    });
}
