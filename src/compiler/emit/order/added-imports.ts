// The plugin imports a class that a module names only as a type. Where that would run a module out
// of its turn, the class's own module shares it under a name instead, and the binder looks it up.
import { createHash } from "node:crypto";
import { relative, sep } from "node:path";
import type { ts } from "ts-morph";
import { reach } from "../../../core/reach.js";
import { codeOf } from "../../modules/module-code.js";
import { type LoadOrder, type Module, ModuleGraph, encloses } from "../../modules/module-graph.js";
import { folderOf } from "../../project/own-files.js";
import { lineageOf } from "../../scan/lineage.js";
import type { ClassModel, Model } from "../../scan/model.js";

/**
 * How a binder gets a class of another module. `lookup`: the program loads it in time by itself.
 * `unsure`: it may not, but an import would crash on a cycle, so the class is looked up as well.
 */
export type Access = "import" | "lookup" | "unsure";

const words = new WeakMap<ts.SourceFile, Set<string>>();

/** The name under which a class is shared. It is the same on every machine. */
export function sharedNameOf({ program, symbols }: Model, type: ClassModel): string {
  const path = relative(folderOf(program), type.file.fileName).replaceAll(sep, "/");
  const identity = JSON.stringify([symbols.packageOf(type.node), path, type.exportName]);
  return createHash("sha256").update(identity).digest("base64url").slice(0, 12);
}

/**
 * Tells the files that name the class or a type that it implements. No other looks the class up,
 * which spares its module from working out the binders of all the others.
 */
export function mentioning(type: ClassModel): (file: ts.SourceFile) => boolean {
  const supertypes = lineageOf(type)
    .flatMap(({ node }) => node.heritageClauses?.flatMap(({ types }) => types) ?? [])
    .map(({ expression }) => expression.getText().split(".").at(-1)!);
  const names = [type.name, ...supertypes];
  return (file) => {
    if (!words.has(file)) words.set(file, new Set(file.text.match(/[\p{ID_Continue}$]+/gu)));
    return names.some((name) => words.get(file)!.has(name));
  };
}

/** Whether the run loads `target`, and injects nothing between `file` and it. */
function isInTime(graph: ModuleGraph, order: LoadOrder, file: Module, target: Module): boolean {
  const [from, to] = [order.finished.get(file)!, order.finished.get(target)];
  if (to === undefined) return false;
  return ![...order.finished].some(([one, at]) => at >= from && at < to && graph.mayInject(one));
}

/** How the binders in `file` get the class. */
export function accessTo(model: Model, file: ts.SourceFile, type: ClassModel): Access {
  const graph = ModuleGraph.of(model);
  const target = type.file;
  if (!model.isOwn(target) || graph.importsOf(file).includes(target)) return "import";
  const loaded = reach<Module>([file], graph.importsOf);
  if (loaded.has(target) || !mentioning(type)(file)) return "import";
  const added = [...reach<Module>([target], graph.importsOf)].filter(
    (module) => !loaded.has(module),
  );
  const loaders = graph.loadersOf([file]);
  const readEarly = added
    .flatMap((reader) => graph.readAtLoadBy(reader).map((read) => ({ reader, read })))
    .filter(({ read }) => loaders.has(read));
  const hasEffects = added.some(
    (module) => typeof module === "string" || codeOf(module).hasEffects,
  );
  if (readEarly.length === 0 && !hasEffects) return "import";

  const entries = graph.entries().filter((entry) => loaders.has(entry));
  const orders = entries.map((entry) => graph.orderFrom(entry));
  const isLater = (order: LoadOrder, module: Module): boolean =>
    !(order.started.get(module)! < order.finished.get(file)!);
  const disturbed = orders.filter((order) => isLater(order, target));
  if (disturbed.length === 0) return "import";
  if (disturbed.every((order) => isInTime(graph, order, file, target))) return "lookup";
  const crashes = (order: LoadOrder): boolean =>
    readEarly.some(({ reader, read }) => isLater(order, reader) && encloses(order, read, file));
  return disturbed.some(crashes) ? "unsure" : "import";
}
