// In which order calls run, across functions that are called by name and modules that are imported.
import { ts } from "ts-morph";
import { reach } from "../../container/graph/reach.js";
import { codeOf } from "../modules/module-code.js";
import { ModuleGraph, encloses } from "../modules/module-graph.js";
import type { Model } from "../scan/model.js";
import { hasModifier } from "../scan/syntax.js";
import {
  enclosingCode,
  isAfter,
  isExpectedToThrow,
  isSureToRun,
  mayReturnBefore,
} from "./control-flow.js";

const MAX_DEPTH = 8;

/** Whether `inner` has been made by the time that `caller`, a call of its function, is over. */
export function isMadeDuring(inner: ts.Node, caller: ts.Node): boolean {
  const code = enclosingCode(inner) as ts.FunctionLikeDeclaration;
  if (!isSureToRun(inner) || mayReturnBefore(inner) || code.asteriskToken) return false;
  return !hasModifier(code, ts.ModifierFlags.Async) || ts.isAwaitExpression(caller.parent);
}

/** Whether each program that loads `early` runs all of it before the first statement of `late`. */
function loadsBefore(model: Model, early: ts.SourceFile, late: ts.SourceFile): boolean {
  const graph = ModuleGraph.of(model);
  const loaders = graph.loadersOf([early]);
  // What an `import()` loads may find `late` loaded already.
  if (graph.lazyFiles().some((file) => loaders.has(file))) return false;
  const entries = graph.entries().filter((file) => loaders.has(file) && !model.isTest(file));
  return (
    entries.length > 0 &&
    entries.every((entry) => {
      const order = graph.orderFrom(entry);
      const isEarlier = order.finished.get(early)! < order.finished.get(late)!;
      // While a module awaits, those that do not import it go on.
      return isEarlier && (!codeOf(early).awaits || encloses(order, late, early));
    })
  );
}

/**
 * Gives a test for the calls that are sure to run only after some call has. `path` is that call,
 * and then the calls through which it is known to be reached.
 */
export function comesAfter(model: Model, path: readonly ts.Node[]): (late: ts.Node) => boolean {
  const { references } = model;
  const callers = reach([path.at(-1)!], (inner) =>
    references
      .callsOf(enclosingCode(inner))
      .filter((caller) => isMadeDuring(inner, caller) && !isExpectedToThrow(caller)),
  );
  const sure = [...path, ...callers].filter(isSureToRun).sort((a, b) => b.end - a.end);
  const firstByCode = new Map(sure.map((call) => [enclosingCode(call), call]));
  const files = [...firstByCode.keys()].filter(ts.isSourceFile);
  const answers = new Map<ts.Node, boolean>();

  function isEnteredLater(code: ts.Node, depth: number): boolean {
    if (ts.isSourceFile(code)) return files.some((file) => loadsBefore(model, file, code));
    const calls = depth < MAX_DEPTH ? references.allCallsOf(code) : undefined;
    return !!calls?.[0] && calls.every((call) => isLater(call, depth + 1));
  }

  function isLater(late: ts.Node, depth = 0): boolean {
    const code = enclosingCode(late);
    const first = firstByCode.get(code);
    if (first) return isAfter(late, first);
    if (!answers.has(code)) answers.set(code, isEnteredLater(code, depth));
    return answers.get(code)!;
  }

  return (late) => isLater(late);
}
