// Binders inside their classes, where they need no export and load with the code that they serve.
import { basename } from "node:path";
import type { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { ModuleGraph } from "../modules/module-graph.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { binderProperties, classesToBind } from "./binder.js";
import { type Code, block, quote } from "./code.js";
import type { ClassCall, InlineBinders } from "./insertions.js";
import { BinderModule } from "./module.js";
import { mentioning, sharedNameOf } from "./order/added-imports.js";

interface Written {
  readonly module: BinderModule;
  readonly binders: ReadonlyMap<ClassModel, Code>;
}

function unsureLookup(user: ts.SourceFile, { name, file }: ClassModel, at: ts.Node): Diagnostic {
  const [own, other] = [user, file].map(({ fileName }) => basename(fileName));
  return warningAt(
    at,
    "module-order",
    `A binder here needs ${name}, but cannot import ${other}, which uses ${own} or its importers while it loads.`,
    `Import ${other} in the entry, before anything is injected.`,
  );
}

/** Writes the binders of a model's files, each when it is first asked for. */
export class InlineEmitter {
  readonly #model: Model;
  readonly #classes = new Map<ts.SourceFile, ClassModel[]>();
  readonly #written = new Map<ts.SourceFile, Written>();
  readonly #emitted = new Map<ts.SourceFile, InlineBinders | undefined>();

  constructor(model: Model) {
    this.#model = model;
    for (const type of model.classes) append(this.#classes, type.file, type);
  }

  /** What is added to the file, if anything is. */
  emit(file: ts.SourceFile): InlineBinders | undefined {
    if (!this.#emitted.has(file)) this.#emitted.set(file, this.#emit(file));
    return this.#emitted.get(file);
  }

  #emit(file: ts.SourceFile): InlineBinders | undefined {
    const { module, binders } = this.#write(file);
    const calls = new Map<ts.ClassLikeDeclaration, ClassCall[]>();
    for (const [{ node }, properties] of binders) {
      const argument = block("{", properties, "}");
      append(calls, node, { callee: module.runtime("attachBinder"), argument });
    }
    const shared = this.#sharedClasses(file);
    for (const type of shared) {
      const argument = [quote(sharedNameOf(this.#model, type))];
      append(calls, type.node, { callee: module.runtime("shareClass"), argument });
    }
    if (calls.size === 0) return undefined;
    return { module, file, calls, imports: module.imports(), isShared: shared.length > 0 };
  }

  #write(file: ts.SourceFile): Written {
    if (!this.#written.has(file)) {
      const module = new BinderModule(this.#model, file.fileName, true);
      const classes = classesToBind(this.#model, this.#classes.get(file) ?? []).get(file) ?? [];
      const binders = new Map<ClassModel, Code>();
      for (const type of classes) {
        const known = module.lookups.size;
        binders.set(type, binderProperties(module, type));
        for (const [other, access] of [...module.lookups].slice(known)) {
          const at = type.node.name ?? type.node;
          if (access === "unsure") module.diagnostics.push(unsureLookup(file, other, at));
        }
      }
      this.#written.set(file, { module, binders });
    }
    return this.#written.get(file)!;
  }

  #sharedClasses(file: ts.SourceFile): ClassModel[] {
    const graph = ModuleGraph.of(this.#model);
    return (this.#classes.get(file) ?? []).filter((type) => {
      if (type.exportName === undefined || type.isAmbient) return false;
      return [...this.#classes.keys()]
        .filter(mentioning(type))
        .filter((user) => user !== file && !graph.importsOf(user).includes(file))
        .some((user) => this.#write(user).module.lookups.has(type));
    });
  }
}
