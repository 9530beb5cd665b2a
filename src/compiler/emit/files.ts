// Binders as files: one for each source, and an index of them all.
import type { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { GENERATED_HEADER, type GeneratedFile } from "../output/generated-file.js";
import { lineageOf } from "../scan/lineage.js";
import type { ClassModel, Model } from "../scan/model.js";
import type { StageResult } from "../stage.js";
import { needsBinder } from "../wiring/metadata.js";
import { declaresConstruction, needsOfConstructor, needsOfMembers } from "../wiring/needs.js";
import { indexCode } from "./binder-index.js";
import { asksForBinder, binderProperties, classesToBind } from "./binder.js";
import { type Code, block } from "./code.js";
import { BinderModule } from "./module.js";
import type { BinderImports } from "./order/index-order.js";
import { binderPathOf, indexPathOf } from "./paths.js";
import { placedOn } from "./placed.js";
import { isOfPackage } from "./specifiers.js";
import { typeChecksCode } from "./type-checks.js";
import type { TypeUse } from "./type-use.js";

interface Emitted {
  readonly diagnostics: readonly Diagnostic[];
  /** `undefined` if none of the source's classes can be imported. */
  readonly binder: (GeneratedFile & BinderImports) | undefined;
  readonly typeUses: readonly TypeUse[];
}

function textOf(...sections: Code[]): string {
  const written = sections.filter((lines) => lines.length > 0);
  return `${GENERATED_HEADER}\n${written.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function notExported(model: Model, { node, name, file }: ClassModel): Diagnostic {
  const from = isOfPackage(model, file) ? "its package" : "the top level of its module";
  return warningAt(
    node.name ?? node.getChildren().find((child) => child.getText() === "class") ?? node,
    "not-exported",
    `A binder file cannot import ${name}, so it stays on reflection, where a type that is left out needs metadata.`,
    `Export it from ${from}, or build with beanwire/plugin.`,
  );
}

/** A test's class that takes nothing loses nothing on reflection. */
function isPlainFake(model: Model, type: ClassModel): boolean {
  const takesNothing = (one: ClassModel): boolean =>
    !one.constructorParameters?.length && placedOn(one).length === 0;
  return model.isTest(type.node) && lineageOf(type).every(takesNothing);
}

/** Whether the class leaves out a token or a type that only a binder could supply. */
function usesDeclaredTypes(model: Model, type: ClassModel): boolean {
  const ofConstructor = declaresConstruction(type) ? needsOfConstructor(model, type) : [];
  return [...ofConstructor, ...needsOfMembers(model, type)].some((need) =>
    needsBinder(model, need),
  );
}

function emitFor(
  model: Model,
  path: string,
  source: ts.SourceFile,
  classes: readonly ClassModel[],
  isWanted: boolean,
): Emitted {
  const module = new BinderModule(model, path, false);
  const binders = classes.flatMap((type) => {
    const name = module.classValue(type, type);
    if (name) {
      const call = `${module.runtime("registerBinder")}(() => ${name}, {`;
      return [block(call, binderProperties(module, type), "});")];
    }
    const isMissed = isWanted ? !isPlainFake(model, type) : usesDeclaredTypes(model, type);
    if (asksForBinder(model, type) && isMissed) {
      module.diagnostics.push(notExported(model, type));
    }
    return [];
  });
  const found = { diagnostics: module.diagnostics, typeUses: module.typeUses };
  if (binders.length === 0) return { ...found, binder: undefined };
  const checks = typeChecksCode(module);
  const text = textOf(module.imports(), ...binders, ...checks);
  const imports = module.loadedFiles().filter((file) => model.isOwn(file));
  return { ...found, binder: { path, text, source, imports } };
}

/** The emit stage. Unless the files are wanted, it is silent about classes that lose nothing. */
export function emitFiles(
  model: Model,
  areWanted: boolean,
): StageResult & Pick<Emitted, "typeUses"> {
  if (model.files.length === 0) return { diagnostics: [], files: [], typeUses: [] };
  const indexPath = indexPathOf(model);
  const results = [...classesToBind(model, model.classes)].map(([source, classes]) =>
    emitFor(model, binderPathOf(model, indexPath, source), source, classes, areWanted),
  );
  const binders = results.flatMap(({ binder }) => binder ?? []);
  const index = indexCode(model, indexPath, binders);
  return {
    diagnostics: [...results, index].flatMap(({ diagnostics }) => diagnostics),
    typeUses: results.flatMap(({ typeUses }) => typeUses),
    // The index stays when the last binder goes, since the program imports it.
    files: [
      ...binders.map(({ path, text }) => ({ path, text })),
      { path: indexPath, text: textOf(index.code) },
    ],
  };
}
