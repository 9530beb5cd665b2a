// How the program is built, as far as the files around its source show it.
import { basename, dirname, join } from "node:path";
import { ts } from "ts-morph";
import { folderOf, packageFileOf, packageTextOf } from "../project/own-files.js";
import type { Model } from "../scan/model.js";

const SCRIPTS = [".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"];
const FOR_TESTS = /(^|[._-])(vitest|jest|karma|playwright|cypress|storybook|tests?|spec)[._-]/;
const GENERATED = /(?:beanwire\.generated|([^/]+)\.binder)(?:\.[cm]?[jt]s)?$/;

/** Whether the configuration of a bundler, and not only that of the tests, loads the plugin. */
export function isBuiltWithPlugin(model: Model): boolean {
  const folder = folderOf(model.program);
  const folders = new Set([
    folder,
    dirname(packageFileOf(model.program) ?? join(folder, "package.json")),
  ]);
  const places = ["*", "scripts/*", "config/*", "build/*", "tools/*"];
  return [...folders]
    .flatMap((one) => ts.sys.readDirectory(one, SCRIPTS, undefined, places, 2))
    .filter((path) => !FOR_TESTS.test(basename(path)))
    .some((path) => {
      const text = ts.sys.readFile(path) ?? "";
      if (!/["']beanwire\/plugin["']/.test(text)) return false;
      // Vitest reads Vite's configuration, also where Vite builds nothing.
      const mayBeForTests =
        /^vite\./.test(basename(path)) &&
        /vitest|\btest\s*:/.test(text + packageTextOf(model.program));
      return (
        !mayBeForTests ||
        /[\s"]vite( build| dev| serve| --|")(?!\s*:)/.test(packageTextOf(model.program))
      );
    });
}

/** The stems of the binders that the file imports, with `undefined` for the index. */
function bindersImportedBy(model: Model, file: ts.SourceFile): (string | undefined)[] {
  if (model.isTest(file) || !/\.(generated|binder)\b/.test(file.text)) return [];
  return ts.preProcessFile(file.text, true, true).importedFiles.flatMap(({ fileName }) => {
    const match = GENERATED.exec(fileName);
    return match ? [match[1]] : [];
  });
}

/** `node --import ./beanwire.generated.js`. */
function isIndexPreloaded({ program }: Model): boolean {
  return /(--import|--require|-r)[ =]\S*beanwire\.generated/.test(packageTextOf(program));
}

/** The program's files that import binders; none if they are loaded for every program anyway. */
export function binderImporters(model: Model): ts.SourceFile[] {
  if (isIndexPreloaded(model)) return [];
  return model.files.filter((file) => bindersImportedBy(model, file).length > 0);
}

/** Which source files have their binders loaded by the program, and not only by its tests. */
export function loadedBinders(model: Model): (source: ts.SourceFile) => boolean {
  const stems = new Set(model.files.flatMap((file) => bindersImportedBy(model, file)));
  const hasIndex = stems.has(undefined) || isIndexPreloaded(model);
  return ({ fileName }) => hasIndex || stems.has(basename(fileName).replace(/\.[cm]?[jt]sx?$/, ""));
}
