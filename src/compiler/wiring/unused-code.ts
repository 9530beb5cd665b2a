// Code that the program is not seen to run.
import { ts } from "ts-morph";
import { ModuleGraph } from "../modules/module-graph.js";
import { memoized } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import type { References } from "../scan/references.js";
import { methodCallOf } from "./containers.js";
import { enclosingCode } from "./control-flow.js";

/** Whether nothing loads the file, and it does nothing but register, so that it is no program. */
export function isUnloaded(model: Model, file: ts.SourceFile): boolean {
  const onlyRegisters = file.statements.every((statement) => {
    if (ts.isImportDeclaration(statement)) return !!statement.importClause;
    if (!ts.isExpressionStatement(statement)) return !ts.isVariableStatement(statement);
    return /^(register|install)$/.test(methodCallOf(statement.expression)?.method ?? "");
  });
  const graph = ModuleGraph.of(model);
  return onlyRegisters && graph.isUnimported(file) && !graph.lazyFiles().includes(file);
}

const findUncalled = memoized((references: References) =>
  memoized((code: ts.Node): ts.Node | undefined => {
    const around = new Set([code]);
    for (const one of around) {
      const calls = references.allCallsOf(one);
      if (!calls) return undefined;
      for (const call of calls) around.add(enclosingCode(call));
    }
    return [...around].find((one) => references.callsOf(one).length === 0);
  }),
);

/** A function that nothing calls, if only such functions lead to the code. */
export function uncalledAround({ references }: Model, code: ts.Node): ts.Node | undefined {
  return findUncalled(references)(code);
}
