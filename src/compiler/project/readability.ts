import { resolve } from "node:path";
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, locationIn } from "../location.js";
import { ownSourceFiles } from "./own-files.js";

const INSTALL = 'Install beanwire, and set "moduleResolution" to "bundler" or "nodenext".';
const USE_NODE_MODULES = `The compiler cannot read packages through Yarn's Plug'n'Play. Write "nodeLinker: node-modules" in .yarnrc.yml, and run yarn install.`;

function syntaxErrors(program: ts.Program, file: ts.SourceFile): Diagnostic[] {
  // The errors after the first mostly follow from it.
  return program
    .getSyntacticDiagnostics(file)
    .slice(0, 1)
    .map(({ messageText, start, length }) => ({
      severity: "error",
      code: "syntax",
      message: ts.flattenDiagnosticMessageText(messageText, " "),
      fix: "Correct the syntax. Until then nothing is checked or written.",
      ...locationIn(file, start, length),
    }));
}

/** With its own import unresolved, no annotation would be known, and all would seem well. */
function unresolvedBeanwire(program: ts.Program, file: ts.SourceFile): Diagnostic[] {
  return file.statements
    .filter(ts.isImportDeclaration)
    .flatMap(({ importClause, moduleSpecifier }) => (importClause ? moduleSpecifier : []))
    .filter((name) => ts.isStringLiteral(name) && /^beanwire(\/view)?$/.test(name.text))
    .filter((name) => !program.getTypeChecker().getSymbolAtLocation(name))
    .map((name) =>
      errorAt(
        name,
        "unresolved-import",
        `The tsconfig cannot resolve ${name.getText()}.`,
        process.versions.pnp ? USE_NODE_MODULES : INSTALL,
      ),
    );
}

/** What keeps the program from being scanned. A broken `generated` file must not block its repair. */
export function readabilityErrors(
  program: ts.Program,
  generated: ReadonlyMap<string, unknown> | undefined,
): Diagnostic[] {
  const files = ownSourceFiles(program).filter(
    ({ fileName }) => !generated?.has(resolve(fileName)),
  );
  const syntax = files.flatMap((file) => syntaxErrors(program, file));
  if (syntax.length > 0) return syntax;
  return files.flatMap((file) => unresolvedBeanwire(program, file)).slice(0, 1);
}
