// Module hooks that let Node import a processor written in TypeScript.
import { existsSync, readFileSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { ts } from "ts-morph";

const TYPESCRIPT = /^file:.*\.m?ts$/;

/** Finds `./name.ts` for an import of `./name.js` or `./name`, as TypeScript does. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL = "" } = context;
  if (!TYPESCRIPT.test(parentURL) || !specifier.startsWith(".")) return next(specifier, context);
  const source = [specifier.replace(/\.(m?)js$/, ".$1ts"), `${specifier}.ts`].find(
    (candidate) => candidate.endsWith("ts") && existsSync(new URL(candidate, parentURL)),
  );
  return next(source ?? specifier, context);
};

/** Compiles a TypeScript module, with a source map for stacks and debuggers. */
export const load: LoadHook = (url, context, next) => {
  if (!TYPESCRIPT.test(url)) return next(url, context);
  const fileName = fileURLToPath(url);
  const { outputText, diagnostics } = ts.transpileModule(readFileSync(fileName, "utf8"), {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      module: ts.ModuleKind.ESNext,
      target: ts.ScriptTarget.ES2022,
      inlineSourceMap: true,
    },
  });
  if (diagnostics?.length) {
    throw new SyntaxError(ts.formatDiagnostic(diagnostics[0]!, ts.createCompilerHost({})).trim());
  }
  return { format: "module", source: outputText, shortCircuit: true };
};
