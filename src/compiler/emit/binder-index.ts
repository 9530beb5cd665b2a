// The one file that a program imports to load its binders.
import { dirname, join, resolve, sep } from "node:path";
import type { GeneratedFile } from "../output/generated-file.js";
import type { Model } from "../scan/model.js";
import { type Code, quote } from "./code.js";
import { specifierOf, specifiersIn } from "./specifiers.js";

const NAME = "beanwire.generated.ts";
const INDEX_SPECIFIER = /^\.\.?\/(.*\/)?beanwire\.generated(\.[jt]s)?$/;
const BINDER_OF_TEST = /\.(test|spec)\.binder\.[cm]?ts$/;

function commonFolder(paths: readonly string[]): string {
  const isBelow = (folder: string) => (path: string) => path.startsWith(join(folder, sep));
  let folder = dirname(paths[0]!);
  while (!paths.every(isBelow(folder)) && folder !== dirname(folder)) folder = dirname(folder);
  return folder;
}

/** The sources' common folder, or that below it from which they import the index. */
export function indexPathOf({ program, files }: Model): string {
  const roots = new Set(program.getRootFileNames().map((name) => resolve(name)));
  const listed = files.filter(({ fileName }) => roots.has(resolve(fileName)));
  const sources = listed.length > 0 ? listed : files;
  const common = commonFolder(sources.map(({ fileName }) => resolve(fileName)));
  // Otherwise a first file in another folder, such as a test, would move it from under the import.
  const imported = sources.flatMap((file) =>
    specifiersIn(file)
      .filter(({ text }) => INDEX_SPECIFIER.test(text))
      .map(({ text }) => resolve(dirname(file.fileName), dirname(text), NAME)),
  );
  const [only, other] = new Set(imported.filter((path) => path.startsWith(join(common, sep))));
  return only && !other ? only : join(common, NAME);
}

/** The index at `path`. It leaves out the binders of tests, since importing one runs them. */
export function indexCode(model: Model, path: string, binders: readonly GeneratedFile[]): Code {
  const imports = binders
    .filter((binder) => !BINDER_OF_TEST.test(binder.path))
    .map((binder) => `import ${quote(specifierOf(model, path, binder.path))};`);
  const note = "// Import this file once, before anything is injected.";
  return [note, ...(imports.length > 0 ? imports : ["export {};"])];
}
