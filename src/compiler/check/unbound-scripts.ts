// Each program loads the index for itself, so a second entry, such as a worker, can forget it.
import type { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { mayRunAtLoad } from "../modules/module-code.js";
import { importedFiles } from "../project/imports.js";
import { append } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { needsBinder } from "../wiring/metadata.js";
import { binderImporters } from "./build-setup.js";
import type { Context } from "./context.js";

/** The files that share some program with one of these. */
function filesBeside(model: Model, some: ts.SourceFile[]): Set<ts.SourceFile> {
  const { files, program } = model;
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  for (const file of files.filter((one) => !model.isTest(one))) {
    for (const imported of importedFiles(program, file)) append(importers, imported, file);
  }
  const programs = reach(some, (file) => importers.get(file) ?? []);
  return reach(programs, (file) => (file.isDeclarationFile ? [] : importedFiles(program, file)));
}

/** Warns of a script that asks for a bean which needs a binder, where only others import one. */
export function checkScripts({ model, wiring, report }: Context): void {
  const importers = binderImporters(model);
  if (importers.length === 0) return;
  const passed = filesBeside(model, importers);
  for (const { node: call, needs } of wiring.containerCalls()) {
    const file = call.getSourceFile();
    if (passed.has(file) || !mayRunAtLoad(call)) continue;
    const asked = needs.flatMap((need) => wiring.answersTo(need).map(({ to }) => to));
    const beans = reach(asked, (bean) => wiring.resolutionsOf(bean).map(({ to }) => to));
    const need = [...needs, ...[...beans].flatMap((bean) => bean.needs)].find((one) =>
      needsBinder(model, one),
    );
    if (!need) continue;
    passed.add(file);
    const message = `${need.label} takes its bean by its declared type, which the runtime gets only from a binder, and this program imports none.`;
    report.add(false, call, "missing-binder", message, "Import the index in this file too.");
  }
}
