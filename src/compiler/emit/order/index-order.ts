// A binder imports its source, so the index loads much of the program before the program does.
// It therefore loads each module when the program would have, and each binder as soon as it can.
import type { ts } from "ts-morph";
import { reach } from "../../../core/reach.js";
import { codeOf } from "../../modules/module-code.js";
import {
  type LoadOrder,
  type Module,
  ModuleGraph,
  encloses,
  isBareImport,
  loadOrder,
} from "../../modules/module-graph.js";
import { specifiersIn } from "../../project/imports.js";
import { append } from "../../scan/memo.js";
import type { Model } from "../../scan/model.js";
import { isOfPackage } from "../specifiers.js";

const GENERATED = /(\.binder|beanwire\.generated)(\.\w+)?$/;

/** A binder file, and the sources that it imports, in that order. */
export interface BinderImports {
  readonly path: string;
  readonly source: ts.SourceFile;
  readonly imports: readonly ts.SourceFile[];
}

/** One import of the index. */
export type IndexLine = { readonly binder: BinderImports } | { readonly module: Module };

/** The entries whose runs come to the index, production code first. */
export function programsLoading(model: Model, index: ReadonlySet<Module>): ts.SourceFile[] {
  const graph = ModuleGraph.of(model);
  const loaders = graph.loadersOf(index);
  return graph
    .entries()
    .filter((entry) => loaders.has(entry))
    .sort((a, b) => Number(model.isTest(a)) - Number(model.isTest(b)));
}

/** The modules that the project's own `import "name"` loads, apart from generated ones. */
export function importedForEffect(model: Model): Set<Module> {
  const graph = ModuleGraph.of(model);
  const modules = model.files
    .filter((file) => !isOfPackage(model, file))
    .flatMap((file) =>
      specifiersIn(file)
        .filter((specifier) => isBareImport(specifier) && !GENERATED.test(specifier.text))
        .flatMap((specifier) => graph.moduleAt(file, specifier) ?? []),
    );
  return new Set(modules);
}

/** Modules with side effects that every program loads after the index. They keep their order. */
function effectsToKeepInOrder(model: Model, index: ReadonlySet<Module>): Module[] {
  const graph = ModuleGraph.of(model);
  const orders = programsLoading(model, index).map((entry) => graph.orderFrom(entry));
  if (orders.length === 0) return [];
  const { finished } = orders[0]!;
  const indexAt = Math.min(...[...index].map((module) => finished.get(module) ?? Infinity));
  // One that awaits may go on to use a binder that the index has yet to load.
  const mustLoadLater = graph.loadersOf([
    ...index,
    ...model.files.filter((file) => codeOf(file).awaits),
  ]);
  const forEffect = importedForEffect(model);
  return [...finished.keys()].filter(
    (module) =>
      finished.get(module)! > indexAt &&
      !mustLoadLater.has(module) &&
      (forEffect.has(module) || (typeof module !== "string" && codeOf(module).hasEffects)) &&
      orders.every((order) => order.finished.has(module)),
  );
}

/** Lists the imports of the index, and keeps track of what they have loaded. */
class IndexPlan {
  readonly lines: IndexLine[] = [];
  readonly #graph: ModuleGraph;
  readonly #order: LoadOrder;
  readonly #loaded: Set<Module>;
  readonly #waiting: Set<BinderImports>;
  readonly #waitingFor = new Map<Module, BinderImports[]>();

  constructor(
    graph: ModuleGraph,
    order: LoadOrder,
    binders: readonly BinderImports[],
    underway: Iterable<Module>,
  ) {
    this.#graph = graph;
    this.#order = order;
    this.#loaded = new Set(underway);
    this.#waiting = new Set(binders);
    for (const binder of binders) {
      for (const module of binder.imports) append(this.#waitingFor, module, binder);
    }
    this.#addReady(binders);
  }

  get isComplete(): boolean {
    return this.#waiting.size === 0;
  }

  /** Loads the module. A cycle is entered where the program enters it. */
  load(module: Module): void {
    if (this.#loaded.has(module)) return;
    const [entrance = module] = this.#wouldLoad([module], this.#loaded)
      .filter((other) => encloses(this.#order, other, module))
      .sort((a, b) => this.#order.started.get(a)! - this.#order.started.get(b)!);
    const added = this.#wouldLoad([entrance], this.#loaded);
    added.forEach((one) => this.#loaded.add(one));
    this.lines.push({ module: entrance });
    this.#addReady(added.flatMap((one) => this.#waitingFor.get(one) ?? []));
  }

  /** Gives every class that is loaded its binder, even if that takes a module out of its turn. */
  catchUp(): void {
    for (let count = -1; count !== this.#waiting.size;) {
      count = this.#waiting.size;
      for (const { source, imports } of this.#waiting) {
        if (this.#loaded.has(source)) imports.forEach((module) => this.load(module));
      }
    }
  }

  /** The lines, less the imports that the next binder makes itself, in the same order. */
  shortened(underway: Iterable<Module>): IndexLine[] {
    const loaded = new Set(underway);
    const kept: IndexLine[] = [];
    let before: Module[] = [];
    for (const line of this.lines) {
      if ("module" in line) {
        before.push(line.module);
        continue;
      }
      const planned = this.#wouldLoad(before, loaded);
      const implied = this.#wouldLoad(line.binder.imports, loaded);
      if (planned.some((module, at) => module !== implied[at])) {
        kept.push(...before.map((module) => ({ module })));
      }
      kept.push(line);
      planned.forEach((module) => loaded.add(module));
      before = [];
    }
    return kept;
  }

  #addReady(binders: readonly BinderImports[]): void {
    for (const binder of binders) {
      const isReady = binder.imports.every((module) => this.#loaded.has(module));
      if (isReady && this.#waiting.delete(binder)) this.lines.push({ binder });
    }
  }

  #wouldLoad(modules: readonly Module[], loaded: ReadonlySet<Module>): Module[] {
    const isNew = (module: Module): boolean => !loaded.has(module);
    const importsOf = (module: Module): Module[] => this.#graph.importsOf(module).filter(isNew);
    return [...loadOrder(modules.filter(isNew), importsOf).finished.keys()];
  }
}

/** The imports of the index, in order. `index` is how the project's modules name it. */
export function indexLines(
  model: Model,
  index: ReadonlySet<Module>,
  binders: readonly BinderImports[],
): IndexLine[] {
  if (binders.length === 0) return [];
  const graph = ModuleGraph.of(model);
  const programs = programsLoading(model, index);
  const others = graph.entries().filter((entry) => !model.isTest(entry));
  // Where no file imports the index, the entry that runs code is the likeliest to be the program.
  others.sort((a, b) => Number(codeOf(b).hasEffects) - Number(codeOf(a).hasEffects));
  const main = programs.slice(0, 1).filter((entry) => !model.isTest(entry));
  const order = loadOrder([...main, ...others, ...model.files], graph.importsOf);
  const first = [...order.finished.keys()].find((module) => index.has(module));
  const underway = model.files.filter((file) => main[0] && first && encloses(order, file, first));

  const needed = reach<Module>(
    binders.flatMap(({ imports }) => imports),
    (module) => graph.importsOf(module).filter((other) => typeof other !== "string"),
  );
  const wanted = new Set([...needed, ...effectsToKeepInOrder(model, index)]);
  const loaded = [...underway, ...index];
  const plan = new IndexPlan(graph, order, binders, loaded);
  for (const module of order.finished.keys()) {
    if (plan.isComplete) break;
    if (!wanted.has(module) || loaded.includes(module)) continue;
    if (graph.mayInject(module)) plan.catchUp();
    plan.load(module);
  }
  return plan.shortened(loaded);
}
