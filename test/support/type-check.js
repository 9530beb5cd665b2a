import { join, resolve, sep } from "node:path";
import ts from "typescript";
import { repository } from "./command.js";

/** What a user's tsconfig.json says for each decorator mode. */
export const decoratorModes = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

const UNCHANGING = ["node_modules", "dist"].map((name) => join(repository, name, sep));

const parsed = new Map();

/** A compiler host that parses installed packages and `dist/` once for all the programs of a process. */
export function cachingHost(options) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, format) => {
    if (!UNCHANGING.some((folder) => resolve(name).startsWith(folder))) {
      return getSourceFile(name, format);
    }
    const id = JSON.stringify([name, format.languageVersion, format.impliedNodeFormat]);
    if (!parsed.has(id)) parsed.set(id, getSourceFile(name, format));
    return parsed.get(id);
  };
  // Only an editor needs the doc comments.
  return { ...host, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors };
}

/** The files as a user's strict project sees them. */
export function strictProgram(files, options) {
  const all = {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["es2023", "esnext.disposable", "dom", "dom.iterable"].map((name) => `lib.${name}.d.ts`),
    types: ["node"],
    skipLibCheck: true,
    ...options,
  };
  return ts.createProgram(files, all, cachingHost(all));
}

/** The compiler's errors in one file of the program. Lines count from 1. */
export function errorsIn(program, path) {
  const file = program.getSourceFile(path);
  const errors = [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ];
  return errors.map(({ start, messageText }) => ({
    line: file.getLineAndCharacterOfPosition(start).line + 1,
    message: ts.flattenDiagnosticMessageText(messageText, "\n"),
  }));
}
