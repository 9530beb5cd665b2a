import ts from "typescript";

/** What a user's tsconfig.json says for each decorator mode. */
export const decoratorModes = {
  legacy: { experimentalDecorators: true, emitDecoratorMetadata: true },
  standard: {},
};

/** The files as a user's strict project sees them. */
export function strictProgram(files, options) {
  return ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["es2023", "esnext.disposable", "dom", "dom.iterable"].map((name) => `lib.${name}.d.ts`),
    types: ["node"],
    skipLibCheck: true,
    ...options,
  });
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
