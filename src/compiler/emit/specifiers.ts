// How generated code names the modules that it imports.
import { dirname, join, relative, sep } from "node:path";
import { ts } from "ts-morph";
import { importedFile, specifiersIn } from "../project/imports.js";
import { isInstalledFile } from "../project/own-files.js";
import { memoized } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { holderOf } from "../scan/syntax.js";

/** Where something can be imported from. */
export interface Origin {
  readonly specifier: string;
  readonly exportName: string;
  /** The module that the import loads. */
  readonly file: ts.SourceFile;
}

/** The module that an import is written for. */
interface Importer {
  readonly model: Model;
  readonly path: string;
  /** It is a source's own module, in a bundler, which can reach any file by its path. */
  readonly isInline: boolean;
}

type Ending = "js" | "ts" | "none";

function endingOf({ text }: ts.StringLiteral): Ending {
  return /\.[cm]?tsx?$/.test(text) ? "ts" : /\.[cm]?jsx?$/.test(text) ? "js" : "none";
}

/** How the project ends the imports of its own files, which its tools are then known to accept. */
function findEnding(model: Model): Ending {
  const { program } = model;
  const options = program.getCompilerOptions();
  const isOwn = (file: ts.SourceFile | undefined): boolean =>
    !!file && model.isOwn(file) && !program.isSourceFileFromExternalLibrary(file);
  // A `.cts` file may leave out an ending that the modules around it need.
  const files = model.files.filter((file) => isOwn(file) && !file.fileName.endsWith(".cts"));
  const all = files.flatMap(specifiersIn);
  const own = all.filter((one) => isOwn(importedFile(program, one.getSourceFile(), one)));
  const isRelative = ({ text }: ts.StringLiteral): boolean => text.startsWith(".");
  const isPath = ({ text }: ts.StringLiteral): boolean => !!options.paths && !text.startsWith("#");
  const needsEndings = files.some(({ impliedNodeFormat }) => isNodeModule(impliedNodeFormat));
  function isNodeModule(format: ts.ResolutionMode): boolean {
    const { Node16, NodeNext } = ts.ModuleKind;
    return (
      format === ts.ModuleKind.ESNext && options.module! >= Node16 && options.module! <= NodeNext
    );
  }
  const evidence = [
    own.filter(isRelative),
    all.filter((one) => isRelative(one) && /\/beanwire\.generated(\.[jt]s)?$/.test(one.text)),
    own.filter(isPath),
  ].find((specifiers) => specifiers.length > 0);
  const written = new Set(evidence?.map(endingOf));
  if (written.has("ts")) return "ts";
  if (written.has("none") && !needsEndings) return "none";
  const mayNameTs = options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions;
  return mayNameTs && !written.has("js") ? "ts" : "js";
}

const projectEnding = memoized(findEnding);

/** The path `to` as a relative specifier in the file at `from`. */
export function relativeTo(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** How the file at `from` imports the source file at `to`. */
export function specifierOf(model: Model, from: string, to: string): string {
  const ending = projectEnding(model);
  const path = relativeTo(from, to);
  if (ending === "ts") return path;
  return path.replace(/\.([cm]?)[jt]sx?$/, (_, kind: string) =>
    ending === "none" && !kind ? "" : `.${kind}js`,
  );
}

/** Whether the file belongs to another package, which is imported by its name. */
export function isOfPackage({ program }: Model, file: ts.SourceFile): boolean {
  return program.isSourceFileFromExternalLibrary(file);
}

/** The specifier by which the project imports each entry point of another package. */
export const packageImportsOf = memoized((model: Model): ReadonlyMap<ts.SourceFile, string> => {
  const found = new Map<ts.SourceFile, string>();
  for (const file of model.files.filter((one) => !isOfPackage(model, one))) {
    for (const specifier of specifiersIn(file).filter(({ text }) => !text.startsWith("."))) {
      const target = importedFile(model.program, file, specifier);
      if (target && !found.has(target)) found.set(target, specifier.text);
    }
  }
  return found;
});

function exportNameIn(
  { checker }: Model,
  module: ts.Symbol | undefined,
  declaration: ts.Declaration,
  isValue: boolean,
): string | undefined {
  return (module ? checker.getExportsOfModule(module) : []).find((exported) => {
    if (isValue && exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) {
      return false;
    }
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const { declarations } = isAlias ? checker.getAliasedSymbol(exported) : exported;
    return declarations?.includes(declaration);
  })?.name;
}

/** How to import a class or a type. One of a package is found as `mention` or the project does. */
export function originOf(
  { model, path, isInline }: Importer,
  declaration: ts.Declaration,
  mention: ts.SourceFile,
  isValue: boolean,
): Origin | undefined {
  const file = declaration.getSourceFile();
  const nameIn = (module: ts.Node): string | undefined =>
    exportNameIn(model, model.checker.getSymbolAtLocation(module), holderOf(declaration), isValue);
  const isOutOfReach =
    file.isDeclarationFile ||
    (isInline
      ? isInstalledFile(file.fileName) && !isInstalledFile(path)
      : isOfPackage(model, file));
  if (!isOutOfReach) {
    const isDeclared = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient;
    const exportName = isValue && isDeclared ? undefined : nameIn(file);
    if (exportName === undefined) return undefined;
    return { specifier: specifierOf(model, path, file.fileName), exportName, file };
  }
  // What a package imports for itself may be out of reach from the project's folder.
  for (const specifier of isInline || !isOfPackage(model, mention) ? specifiersIn(mention) : []) {
    const exportName = nameIn(specifier);
    if (exportName === undefined) continue;
    const { text } = specifier;
    const moved = text.startsWith(".") && relativeTo(path, join(dirname(mention.fileName), text));
    const imported = importedFile(model.program, mention, specifier) ?? file;
    return { specifier: moved || text, exportName, file: imported };
  }
  for (const [entry, specifier] of packageImportsOf(model)) {
    const exportName = nameIn(entry);
    if (exportName !== undefined) return { specifier, exportName, file: entry };
  }
  return undefined;
}
