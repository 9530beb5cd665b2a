import { ts } from "ts-morph";
import { visitAll } from "../scan/syntax.js";
import type { Output } from "./output.js";

function hasDecorators(path: string, code: string): boolean {
  let found = false;
  visitAll(ts.createSourceFile(path, code, ts.ScriptTarget.Latest), (node) => {
    found ||= ts.isDecorator(node);
  });
  return found;
}

/** Compiles a module that has standard decorators to JavaScript that has none. */
export function lowerDecorators(
  path: string,
  code: string,
  options: ts.CompilerOptions,
): Output | undefined {
  if (options.experimentalDecorators || !hasDecorators(path, code)) return undefined;
  const { ES2022 } = ts.ScriptTarget;
  const { outputText, sourceMapText } = ts.transpileModule(code, {
    fileName: path,
    compilerOptions: {
      target: ES2022,
      module: ts.ModuleKind.Preserve,
      jsx: ts.JsxEmit.Preserve,
      jsxFactory: options.jsxFactory,
      jsxFragmentFactory: options.jsxFragmentFactory,
      useDefineForClassFields:
        options.useDefineForClassFields ?? (options.target ?? ES2022) >= ES2022,
      verbatimModuleSyntax: options.verbatimModuleSyntax,
      sourceMap: true,
      inlineSources: true,
    },
  });
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText! };
}
