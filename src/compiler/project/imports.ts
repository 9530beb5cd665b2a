// What a file imports, as far as its import and export declarations say.
import { ts } from "ts-morph";

/** What the file imports and re-exports from, types included. */
export function specifiersIn(file: ts.SourceFile): ts.StringLiteral[] {
  return file.statements
    .map((node) => {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
      if (!ts.isImportEqualsDeclaration(node)) return undefined;
      const { moduleReference } = node;
      return ts.isExternalModuleReference(moduleReference) ? moduleReference.expression : undefined;
    })
    .filter((specifier) => specifier !== undefined && ts.isStringLiteral(specifier));
}

/** The part of a program that knows where an import leads, even to a file that exports nothing. */
interface Resolutions {
  getResolvedModuleFromModuleSpecifier(
    specifier: ts.StringLiteralLike,
    file: ts.SourceFile,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

/** The file of the program that a specifier in `file` leads to. */
export function importedFile(
  program: ts.Program,
  file: ts.SourceFile,
  specifier: ts.StringLiteralLike,
): ts.SourceFile | undefined {
  const found = (program as unknown as Resolutions).getResolvedModuleFromModuleSpecifier(
    specifier,
    file,
  )?.resolvedModule;
  return found && program.getSourceFile(found.resolvedFileName);
}

/** Every file that the file names: for its types too, and in `import()`. */
export function importedFiles(program: ts.Program, file: ts.SourceFile): ts.SourceFile[] {
  const { imports = [] } = file as { imports?: readonly ts.StringLiteralLike[] };
  return imports.flatMap((specifier) => importedFile(program, file, specifier) ?? []);
}
