import { dirname, join, relative, sep } from "node:path";
import { ts } from "ts-morph";
import type { ClassModel, Model } from "../scan/model.js";

/** Where a class can be imported from. */
export interface Origin {
  readonly specifier: string;
  readonly exportName: string;
}

type Ending = "js" | "ts" | "none";

const endings = new WeakMap<Model, Ending>();

/** What the file imports and re-exports from. */
export function specifiersIn(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements
    .filter((node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node))
    .flatMap(({ moduleSpecifier }) => moduleSpecifier ?? [])
    .filter(ts.isStringLiteral);
}

/** How the project ends its own relative imports, which its tools are then known to accept. */
function findEnding({ files, program }: Model): Ending {
  const written = files.flatMap(specifiersIn).map(({ text }) => text);
  const own = written.filter((text) => text.startsWith(".") && !text.includes(".generated"));
  if (own.some((text) => /\.[cm]?tsx?$/.test(text))) return "ts";
  if (own.some((text) => /\/[^./]+$/.test(text))) return "none";
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } =
    program.getCompilerOptions();
  const mayNameTs = allowImportingTsExtensions ?? rewriteRelativeImportExtensions;
  return mayNameTs && !own.some((text) => /\.[cm]?js$/.test(text)) ? "ts" : "js";
}

function relativeTo(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** How the file at `from` imports the source file at `to`. */
export function specifierOf(model: Model, from: string, to: string): string {
  if (!endings.has(model)) endings.set(model, findEnding(model));
  const ending = endings.get(model);
  const path = relativeTo(from, to);
  if (ending === "ts") return path;
  return path.replace(/\.([cm]?)[jt]sx?$/, (_, kind: string) =>
    ending === "none" && !kind ? "" : `.${kind}js`,
  );
}

function exportNameIn(
  { checker }: Model,
  specifier: ts.StringLiteral,
  { node }: ClassModel,
): string | undefined {
  const module = checker.getSymbolAtLocation(specifier);
  return (module ? checker.getExportsOfModule(module) : []).find((exported) => {
    if (exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return false;
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    return (isAlias ? checker.getAliasedSymbol(exported) : exported).valueDeclaration === node;
  })?.name;
}

/** How the file at `from` imports a class. One of a library is found as `mention` imports it. */
export function originOf(
  model: Model,
  from: string,
  type: ClassModel,
  mention: ts.SourceFile,
): Origin | undefined {
  const { file, exportName, isAmbient } = type;
  if (!file.isDeclarationFile && !model.program.isSourceFileFromExternalLibrary(file)) {
    if (exportName === undefined || isAmbient) return undefined;
    return { specifier: specifierOf(model, from, file.fileName), exportName };
  }
  for (const specifier of specifiersIn(mention)) {
    const name = exportNameIn(model, specifier, type);
    if (name === undefined) continue;
    const { text } = specifier;
    const moved = text.startsWith(".") && relativeTo(from, join(dirname(mention.fileName), text));
    return { specifier: moved || text, exportName: name };
  }
  return undefined;
}
