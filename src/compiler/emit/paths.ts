// Where the binders and their index are written.
import { dirname, join, relative, resolve, sep } from "node:path";
import type { ts } from "ts-morph";
import { specifiersIn } from "../project/imports.js";
import { folderOf } from "../project/own-files.js";
import type { Model } from "../scan/model.js";
import { isOfPackage } from "./specifiers.js";

const INDEX = "beanwire.generated.ts";
const INDEX_SPECIFIER = /^\.\.?\/(.*\/)?beanwire\.generated(\.[jt]s)?$/;
const SHARED_FOLDER = "beanwire.shared";

function isBelow(folder: string, path: string): boolean {
  return path.startsWith(join(folder, sep));
}

function commonFolder(paths: readonly string[]): string {
  let folder = dirname(paths[0]!);
  while (!paths.every((path) => isBelow(folder, path)) && folder !== dirname(folder)) {
    folder = dirname(folder);
  }
  return folder;
}

/** Where the program imports the index from; else the common folder of the project's sources. */
export function indexPathOf({ program, files }: Model): string {
  const roots = new Set(program.getRootFileNames().map((name) => resolve(name)));
  const listed = files.filter(({ fileName }) => roots.has(resolve(fileName)));
  const sources = listed.length > 0 ? listed : files;
  const paths = sources.map(({ fileName }) => resolve(fileName));
  const common = commonFolder(paths);
  // Otherwise a first file in another folder, such as a test, would move it from under the import.
  const imported = sources.flatMap((file) =>
    specifiersIn(file)
      .filter(({ text }) => INDEX_SPECIFIER.test(text))
      .map(({ text }) => resolve(dirname(file.fileName), dirname(text), INDEX)),
  );
  const [only, other] = new Set(imported.filter((path) => isBelow(common, path)));
  if (only && !other) return only;
  // Above the tsconfig, it could be where another project puts its own.
  const inside = paths.filter((path) => isBelow(folderOf(program), path));
  return join(inside.length > 0 ? commonFolder(inside) : common, INDEX);
}

/**
 * Beside the source, if that lies in the project. Another project may bind a source outside it to
 * other beans, so its binder is kept beside this project's index.
 */
export function binderPathOf(model: Model, index: string, source: ts.SourceFile): string {
  const beside = resolve(source.fileName.replace(/\.([cm]?)[jt]sx?$/, ".binder.$1ts"));
  const isInside = isBelow(folderOf(model.program), beside) || isBelow(dirname(index), beside);
  if (isInside && !isOfPackage(model, source)) return beside;
  const steps = relative(dirname(index), beside)
    .split(sep)
    .filter((step, at, all) => step !== ".." || all[at + 1] === "..")
    .map((step) => (step === ".." || step === "node_modules" ? "_" : step.replace(/^\./, "_")));
  return join(dirname(index), SHARED_FOLDER, ...steps);
}
