// A fake with an ordinary name, beside the program's own files, is taken for one of its beans.
import { importedFiles } from "../project/imports.js";
import { findBuiltIn } from "../scan/annotations.js";
import { append } from "../scan/memo.js";
import type { ClassModel, Model } from "../scan/model.js";
import { supertypesOf } from "../scan/type-arguments.js";

const found = new WeakMap<Model, ReadonlySet<unknown>>();
const plain = new WeakMap<Model, ReadonlyMap<unknown, readonly ClassModel[]>>();

function filesThatOnlyTestsImport(model: Model): Set<unknown> {
  const { files, program } = model;
  const importedBy = (areTests: boolean): unknown[] =>
    files.flatMap((file) => (model.isTest(file) === areTests ? importedFiles(program, file) : []));
  const only = new Set(importedBy(true));
  if (only.size > 0) importedBy(false).forEach((file) => only.delete(file));
  return only;
}

/** Whether tests import the bean and the program does not, as is so for a fake, and for some real ones. */
export function mayBeTestDouble(model: Model, bean: ClassModel): boolean {
  if (!found.has(model)) found.set(model, filesThatOnlyTestsImport(model));
  return !bean.isAmbient && found.get(model)!.has(bean.file);
}

/** The program's classes that could be beans and are not, by each type that they implement. */
export function plainClassesOf(model: Model): ReadonlyMap<unknown, readonly ClassModel[]> {
  if (!plain.has(model)) {
    const byType = new Map<unknown, ClassModel[]>();
    for (const one of model.classes) {
      if (one.isAbstract || findBuiltIn(one, "Bean") || model.isTest(one.node)) continue;
      if (mayBeTestDouble(model, one)) continue;
      for (const { type } of supertypesOf(model.checker, one.node)) {
        append(byType, type.getSymbol(), one);
      }
    }
    plain.set(model, byType);
  }
  return plain.get(model)!;
}
