// Binders as files: one beside each source, and an index of them all.
import { resolve } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { GENERATED_HEADER, type GeneratedFile } from "../output/generated-file.js";
import type { StageResult } from "../pipeline.js";
import type { ClassModel, Model } from "../scan/model.js";
import { indexCode, indexPathOf } from "./binder-index.js";
import { asksForBinder, binderCode, classesToBind } from "./binder.js";
import type { Code } from "./code.js";
import { BinderModule } from "./module.js";

function fileOf(path: string, ...sections: Code[]): GeneratedFile {
  const body = sections.map((lines) => lines.join("\n")).join("\n\n");
  return { path, text: `${GENERATED_HEADER}\n${body}\n` };
}

function notExported({ node, name }: ClassModel): Diagnostic {
  return warningAt(
    node.name ?? node.getChildren().find((child) => child.getText() === "class") ?? node,
    "not-exported",
    `A binder file cannot import ${name}, so it stays on reflection, where a type that is left out needs metadata.`,
    "Export it from the top level of its module, or build with beanwire/plugin.",
  );
}

function emitBeside(model: Model, source: string, classes: readonly ClassModel[]): StageResult {
  const path = resolve(source.replace(/\.([cm]?)[jt]sx?$/, ".binder.$1ts"));
  const module = new BinderModule(model, path, false);
  const binders = classes.flatMap((type) => {
    if (module.classValue(type, type)) return [binderCode(module, type)];
    if (asksForBinder(type)) module.diagnostics.push(notExported(type));
    return [];
  });
  const { runtime, classes: imports } = module.imports();
  const files = binders.length > 0 ? [fileOf(path, [...runtime, ...imports], ...binders)] : [];
  return { diagnostics: module.diagnostics, files };
}

function indexOf(model: Model, binders: readonly GeneratedFile[]): GeneratedFile {
  const path = indexPathOf(model);
  return fileOf(path, indexCode(model, path, binders));
}

/** The emit stage of `beanwire generate`. */
export function emitFiles(model: Model): StageResult {
  const results = [...classesToBind(model)].map(([source, all]) => emitBeside(model, source, all));
  const binders = results.flatMap(({ files = [] }) => files);
  return {
    diagnostics: results.flatMap(({ diagnostics }) => diagnostics),
    // The index stays when the last binder goes, since the program imports it.
    files: model.files.length > 0 ? [...binders, indexOf(model, binders)] : [],
  };
}
