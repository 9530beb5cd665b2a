// In which order calls run, across functions that are called by name and modules that are imported.
import { ts } from "ts-morph";
import { reach } from "../../core/reach.js";
import { codeOf } from "../modules/module-code.js";
import { ModuleGraph, encloses } from "../modules/module-graph.js";
import type { Model } from "../scan/model.js";
import { hasModifier } from "../scan/syntax.js";
import {
  awaitsBetween,
  enclosingCode,
  isAfter,
  isConditional,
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

/** Whether nothing waits for what the call starts before `later` is made. */
export function isLeftRunning(model: Model, call: ts.Node, later: ts.Node, depth = 0): boolean {
  const code = enclosingCode(call);
  if (code !== enclosingCode(later)) {
    const callers = depth < MAX_DEPTH ? model.references.allCallsOf(code) : undefined;
    return !!callers?.[0] && callers.every((one) => isLeftRunning(model, one, later, depth + 1));
  }
  const statement = ts.isVoidExpression(call.parent) ? call.parent.parent : call.parent;
  return ts.isExpressionStatement(statement) && !awaitsBetween(code, statement.end, later.end);
}

/** The constructor that runs after the node, if that is sure to be run by a field's initializer. */
function constructorAfter(node: ts.Node): ts.Node | undefined {
  const field = ts.findAncestor(node, (at) => ts.isFunctionLike(at) || ts.isClassElement(at));
  if (!field || !ts.isPropertyDeclaration(field) || isConditional(node)) return undefined;
  if (hasModifier(field, ts.ModifierFlags.Static)) return undefined;
  return field.parent.members.findLast(ts.isConstructorDeclaration);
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

/** The call, and those of the functions around it during which it is sure to be made. */
export function withCallers({ references }: Model, call: ts.Node): Set<ts.Node> {
  return reach([call], (inner) =>
    references
      .callsOf(enclosingCode(inner))
      .filter((caller) => isMadeDuring(inner, caller) && !isExpectedToThrow(caller)),
  );
}

/** Gives a test for the calls that are sure to run only after one of the `early` ones has. */
export function comesAfter(model: Model, early: readonly ts.Node[]): (late: ts.Node) => boolean {
  const { references } = model;
  const constructors = new Set(early.map(constructorAfter));
  const sure = early.filter(isSureToRun).sort((a, b) => b.end - a.end);
  const firstByCode = new Map(sure.map((call) => [enclosingCode(call), call]));
  const files = [...firstByCode.keys()].filter(ts.isSourceFile);
  const answers = new Map<ts.Node, boolean>();

  function isEnteredLater(code: ts.Node, depth: number): boolean {
    if (ts.isSourceFile(code)) return files.some((file) => loadsBefore(model, file, code));
    // A callback cannot run before it exists.
    if (ts.isExpression(code) && isLater(code, depth)) return true;
    const calls = depth < MAX_DEPTH ? references.allCallsOf(code) : undefined;
    return !!calls?.[0] && calls.every((call) => isLater(call, depth + 1));
  }

  function isLater(late: ts.Node, depth = 0): boolean {
    const code = enclosingCode(late);
    const first = firstByCode.get(code);
    if (first) return isAfter(late, first);
    if (constructors.has(code)) return true;
    // What follows an `await` in a function that nobody waits for.
    const isPaused = !ts.isSourceFile(code) && awaitsBetween(code, code.pos, late.end);
    if (isPaused && sure.some((call) => isLeftRunning(model, late, call))) return true;
    if (!answers.has(code)) answers.set(code, isEnteredLater(code, depth));
    return answers.get(code)!;
  }

  return (late) => isLater(late);
}
