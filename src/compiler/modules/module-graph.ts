// The imports that are left once types are gone, which decide the order that modules load in.
import { dirname, resolve } from "node:path";
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { importedFile, specifiersIn } from "../project/imports.js";
import { importsBeanwire } from "../project/own-files.js";
import { append, once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { codeOf } from "./module-code.js";

/** A source file; or the package name or path of something else that is imported for its effect. */
export type Module = ts.SourceFile | string;

/** When each module of a run starts to load and when it has finished, on one clock. */
export interface LoadOrder {
  readonly started: ReadonlyMap<Module, number>;
  /** In the order in which their code runs. */
  readonly finished: ReadonlyMap<Module, number>;
}

/** Loads the modules as JavaScript would: depth first, and each once. */
export function loadOrder(
  entries: readonly Module[],
  importsOf: (module: Module) => readonly Module[],
): LoadOrder {
  const [started, finished] = [new Map<Module, number>(), new Map<Module, number>()];
  const stack: [Module | undefined, Iterator<Module, undefined>][] = [
    [undefined, entries.values()],
  ];
  for (let clock = 0; stack.length > 0; clock++) {
    const [module, imports] = stack.at(-1)!;
    const next = imports.next().value;
    if (next === undefined) {
      stack.pop();
      if (module) finished.set(module, clock);
    } else if (!started.has(next)) {
      started.set(next, clock);
      stack.push([next, importsOf(next).values()]);
    }
  }
  return { started, finished };
}

/** Whether `outer` is still waiting for its imports when the code of `inner` runs, or is `inner`. */
export function encloses({ started, finished }: LoadOrder, outer: Module, inner: Module): boolean {
  return started.get(outer)! <= started.get(inner)! && finished.get(outer)! >= finished.get(inner)!;
}

function bindingsOf({ importClause: clause }: ts.ImportDeclaration): ts.Identifier[] {
  if (!clause || clause.phaseModifier === ts.SyntaxKind.TypeKeyword) return [];
  const { name, namedBindings: named } = clause;
  const others =
    named && ts.isNamedImports(named)
      ? named.elements.filter(({ isTypeOnly }) => !isTypeOnly).map((one) => one.name)
      : [named?.name];
  return [name, ...others].filter((one) => one !== undefined);
}

/** Whether this is `import "name"`, which is there for what the module does. */
export function isBareImport({ parent }: ts.StringLiteral): boolean {
  return ts.isImportDeclaration(parent) && !parent.importClause;
}

const graphs = new WeakMap<Model, ModuleGraph>();

/** The modules of a project, and which of them loads which. */
export class ModuleGraph {
  readonly #model: Model;
  readonly #imports = new Map<Module, Module[]>();
  readonly #orders = new Map<Module, LoadOrder>();

  private constructor(model: Model) {
    this.#model = model;
  }

  /** The model's graph, which is worked out as it is asked. */
  static of(model: Model): ModuleGraph {
    if (!graphs.has(model)) graphs.set(model, new ModuleGraph(model));
    return graphs.get(model)!;
  }

  /** What a specifier in the file loads, unless that is nothing or a library's exports. */
  moduleAt(file: ts.SourceFile, specifier: ts.StringLiteral): Module | undefined {
    const target = importedFile(this.#model.program, file, specifier);
    if (target && this.#model.isOwn(target)) {
      return this.#isKept(specifier, file) ? target : undefined;
    }
    const { text } = specifier;
    if (!isBareImport(specifier)) return undefined;
    return text.startsWith(".") ? resolve(dirname(file.fileName), text) : text;
  }

  /** What the module loads before its own code runs, in order. */
  readonly importsOf = (module: Module): readonly Module[] => {
    if (typeof module === "string") return [];
    if (!this.#imports.has(module)) {
      const all = specifiersIn(module).flatMap((one) => this.moduleAt(module, one) ?? []);
      this.#imports.set(module, all);
    }
    return this.#imports.get(module)!;
  };

  /** The modules, and all that load them, directly or through others. */
  loadersOf(modules: Iterable<Module>): Set<Module> {
    return reach(modules, (module) => this.#importers().get(module) ?? []);
  }

  /** The project's files that an `import()` names. */
  readonly lazyFiles = once((): ts.SourceFile[] => {
    const { calls, program } = this.#model;
    const lazy = calls.flatMap((call) => {
      const [name] = call.expression.kind === ts.SyntaxKind.ImportKeyword ? call.arguments! : [];
      const isWritten = name && ts.isStringLiteralLike(name);
      return (isWritten && importedFile(program, call.getSourceFile(), name)) || [];
    });
    return lazy.filter((file) => this.#model.isOwn(file));
  });

  /** Whether no production code loads the file before its own code runs. */
  isUnimported(file: ts.SourceFile): boolean {
    return (this.#importers().get(file) ?? []).every(
      (importer) => this.#model.isTest(importer) && !this.#model.isTest(file),
    );
  }

  /** The files that a run may start from: no production code loads them, or `import()` does. */
  readonly entries = once((): ts.SourceFile[] => {
    const { files } = this.#model;
    const entries = [...files.filter((file) => this.isUnimported(file)), ...this.lazyFiles()];
    // What is left over lies on cycles that nothing else enters.
    const reached = reach<Module>(entries, this.importsOf);
    return [...new Set([...entries, ...files.filter((file) => !reached.has(file))])];
  });

  /** The order of a run that starts from the entry. */
  orderFrom(entry: ts.SourceFile): LoadOrder {
    if (!this.#orders.has(entry)) this.#orders.set(entry, loadOrder([entry], this.importsOf));
    return this.#orders.get(entry)!;
  }

  /** The files whose classes and constants the module reads while it loads. */
  readAtLoadBy(module: Module): ts.SourceFile[] {
    if (typeof module === "string") return [];
    const { readAtLoad } = codeOf(module);
    return module.statements
      .filter(ts.isImportDeclaration)
      .flatMap(bindingsOf)
      .filter((name) => readAtLoad.has(name.text) || this.#isInMetadata(name, module))
      .flatMap((name) => this.#model.symbols.symbolOf(name)?.valueDeclaration ?? [])
      .filter((declaration) => !ts.isFunctionDeclaration(declaration))
      .map((declaration) => declaration.getSourceFile());
  }

  /** Whether loading the module may already inject something. */
  mayInject(module: Module): boolean {
    return typeof module !== "string" && codeOf(module).callsOut && this.#users().has(module);
  }

  readonly #users = once(() => this.loadersOf(this.#model.files.filter(importsBeanwire)));

  readonly #importers = once(() => {
    const importers = new Map<Module, ts.SourceFile[]>();
    for (const file of this.#model.files) {
      for (const imported of this.importsOf(file)) append(importers, imported, file);
    }
    return importers;
  });

  #isValue(name: ts.Node): boolean {
    return !!this.#model.symbols.symbolOf(name)?.valueDeclaration;
  }

  #isInMetadata(name: ts.Identifier, file: ts.SourceFile): boolean {
    const { emitDecoratorMetadata } = this.#model.program.getCompilerOptions();
    return !!emitDecoratorMetadata && codeOf(file).inMetadata.has(name.text) && this.#isValue(name);
  }

  #isKept(specifier: ts.StringLiteral, file: ts.SourceFile): boolean {
    const { parent } = specifier;
    const { verbatimModuleSyntax } = this.#model.program.getCompilerOptions();
    const keepsAll = !!verbatimModuleSyntax || /\.[cm]?jsx?$/.test(file.fileName);
    if (ts.isImportDeclaration(parent)) {
      if (parent.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
      const isUsed = (name: ts.Identifier): boolean =>
        codeOf(file).values.has(name.text) || this.#isInMetadata(name, file);
      return keepsAll || !parent.importClause || bindingsOf(parent).some(isUsed);
    }
    if (!ts.isExportDeclaration(parent)) return true;
    const { isTypeOnly, exportClause: clause } = parent;
    if (isTypeOnly || keepsAll || !clause || !ts.isNamedExports(clause)) return !isTypeOnly;
    return clause.elements.some((one) => !one.isTypeOnly && this.#isValue(one.name));
  }
}
