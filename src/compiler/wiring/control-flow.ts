import { ts } from "ts-morph";
import { memoized } from "../scan/memo.js";
import { visitAll } from "../scan/syntax.js";

const EXPECTING = ["throws", "throwsAsync", "rejects", "allSettled"];

/** The function that the node is in, or else its file. */
export function enclosingCode(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}

/** What a function returns, at each place where it does. */
export function resultsOf(code: ts.FunctionLikeDeclaration): ts.Expression[] {
  const { body } = code;
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const results: ts.Expression[] = [];
  visitAll(body, (node) => {
    const result = ts.isReturnStatement(node) && enclosingCode(node) === code && node.expression;
    if (result) results.push(result);
  });
  return results;
}

function mayBeSkipped(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isIfStatement(parent)) return node !== parent.expression;
  if (ts.isConditionalExpression(parent)) return node !== parent.condition;
  if (ts.isBinaryExpression(parent)) {
    const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
    const shortCircuits = [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken];
    return node === parent.right && shortCircuits.includes(parent.operatorToken.kind);
  }
  return (
    ts.isCaseOrDefaultClause(parent) ||
    ts.isCatchClause(parent) ||
    ts.isIterationStatement(parent, false)
  );
}

/** Whether the function or file that the node is in can run without it. */
export function isConditional(node: ts.Node): boolean {
  const code = enclosingCode(node);
  return !!ts.findAncestor(node, (at) => (at === code ? "quit" : mayBeSkipped(at)));
}

/** The nearest branch of an `if`, `?:` or the like that the node is in, within its function. */
export function branchOf(node: ts.Node): ts.Node | undefined {
  const code = enclosingCode(node);
  const isBranch = (at: ts.Node): boolean =>
    mayBeSkipped(at) && !ts.isIterationStatement(at.parent, false);
  return ts.findAncestor(node, (at) => (at === code ? "quit" : isBranch(at)));
}

/** Whether each run of the function or file that the node is in runs the node. */
export function isSureToRun(node: ts.Node): boolean {
  const code = enclosingCode(node);
  // A field's initializer runs with each construction.
  const isSkipped = (at: ts.Node): boolean => mayBeSkipped(at) || ts.isPropertyDeclaration(at);
  return !ts.findAncestor(node, (at) => (at === code ? "quit" : isSkipped(at)));
}

/** Whether the code that both stand in is sure to run `early` before it first runs `late`. */
export function isAfter(late: ts.Node, early: ts.Node): boolean {
  return late.end > early.end && enclosingCode(late) === enclosingCode(early) && isSureToRun(early);
}

/** Where each `await` and `return` of the function or file itself ends, in source order. */
const interruptionsOf = memoized((code: ts.Node) => {
  const [awaits, returns]: [number[], number[]] = [[], []];
  visitAll(code, (node) => {
    const isAwait = ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
    const list = isAwait ? awaits : ts.isReturnStatement(node) && returns;
    if (list && enclosingCode(node) === code) list.push(node.end);
  });
  return { awaits, returns };
});

/** Whether the node's function has an `await` before it. */
export function awaitsBefore(node: ts.Node): boolean {
  return interruptionsOf(enclosingCode(node)).awaits.some((at) => at < node.pos);
}

/** Whether the node's function has a `return` before it. */
export function mayReturnBefore(node: ts.Node): boolean {
  return interruptionsOf(enclosingCode(node)).returns.some((at) => at <= node.pos);
}

/** Whether the program expects that the node may throw: in a `try`, or in a test's assertion. */
export function isExpectedToThrow(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (at) => {
    const { parent } = at;
    if (!parent) return false;
    if (ts.isTryStatement(parent)) return at === parent.tryBlock && !!parent.catchClause;
    if (ts.isPropertyAccessExpression(parent)) {
      const handlers = ts.isCallExpression(parent.parent) ? parent.parent.arguments : [];
      return parent.name.text === "catch" || (parent.name.text === "then" && handlers.length > 1);
    }
    if (!ts.isCallExpression(parent) || at === parent.expression) return false;
    const callee = parent.expression;
    const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
    if (!ts.isIdentifier(name)) return false;
    if (name.text !== "expect") return EXPECTING.includes(name.text);
    const { parent: outer } = parent;
    return (
      ts.isFunctionLike(at) ||
      (ts.isPropertyAccessExpression(outer) && outer.name.text === "rejects")
    );
  });
}
