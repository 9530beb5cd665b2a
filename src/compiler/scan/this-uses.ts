// What a class's own code does with `this`, in the order in which it runs.
import { ts } from "ts-morph";
import { lineageOf } from "./lineage.js";
import type { ClassModel, Model } from "./model.js";
import { hasModifier, isAssigned } from "./syntax.js";

const ITERATING = ["forEach", "map", "flatMap", "filter", "reduce", "find", "some", "every"];

/** Whether it is an arrow function that an array's method calls before it returns. */
function isRunAtOnce(checker: ts.TypeChecker, code: ts.Node): boolean {
  const callee =
    ts.isArrowFunction(code) && ts.isCallExpression(code.parent) && code.parent.expression;
  if (!callee || !ts.isPropertyAccessExpression(callee)) return false;
  // A stream has methods of these names too, and calls back later.
  return (
    ITERATING.includes(callee.name.text) &&
    checker.isArrayLikeType(checker.getTypeAtLocation(callee.expression))
  );
}

/** Each `this` in the code, but for those of the functions and classes in it, which run later. */
function ownUses(checker: ts.TypeChecker, node: ts.Node): ts.Node[] {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return [node];
  const uses: ts.Node[] = [];
  if ((ts.isFunctionLike(node) && !isRunAtOnce(checker, node)) || ts.isClassLike(node)) return uses;
  ts.forEachChild(node, (child) => void uses.push(...ownUses(checker, child)));
  return uses;
}

/** The access to a member that a `this` begins; none where the instance itself is handed on. */
export function accessThrough({ parent }: ts.Node): ts.PropertyAccessExpression | undefined {
  return ts.isPropertyAccessExpression(parent) ? parent : undefined;
}

/** Whether the expression is the callee of a call. */
function isCalled(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

function isRun(
  member: ts.Node,
  access: ts.Node,
): member is ts.MethodDeclaration | ts.GetAccessorDeclaration {
  return ts.isGetAccessor(member)
    ? !isAssigned(access)
    : ts.isMethodDeclaration(member) && isCalled(access);
}

/** A `this`, after those through which the methods that lead to it are called. */
export interface UseOfThis {
  readonly node: ts.Node;
  readonly via: readonly ts.Node[];
}

/** The uses of `this` in pieces of the class's code. A method or getter that they run stands for its own. */
export function usesOfThis(
  { checker }: Model,
  owner: ClassModel,
  pieces: readonly ts.Node[],
): UseOfThis[] {
  const members = lineageOf(owner).flatMap((one) => one.members);
  const entered = new Set<ts.Node>();
  const usesIn = (code: ts.Node, via: readonly ts.Node[]): UseOfThis[] =>
    ownUses(checker, code).flatMap((use) => {
      const access = accessThrough(use);
      const name = access?.name.text;
      const method = members.findLast((one) => one.name === name && !one.isStatic)?.node;
      const body = method && isRun(method, access!) && method.body;
      if (!body || entered.has(body)) return { node: use, via };
      entered.add(body);
      return usesIn(body, [...via, use]);
    });
  return pieces.flatMap((piece) => usesIn(piece, []));
}

/** What runs when the class is constructed, without its bases: the initializers, then the constructor. */
export function constructorCodeOf({ node: { members } }: ClassModel): ts.Node[] {
  const fields = members
    .filter(ts.isPropertyDeclaration)
    .filter((field) => !hasModifier(field, ts.ModifierFlags.Static));
  return [
    ...fields.flatMap(({ initializer }) => initializer ?? []),
    ...members.filter(ts.isConstructorDeclaration).flatMap(({ body }) => body ?? []),
  ];
}

/** The uses of `this` while the class and its bases are constructed. */
export function usesDuringConstruction(model: Model, owner: ClassModel): UseOfThis[] {
  return usesOfThis(model, owner, lineageOf(owner).flatMap(constructorCodeOf));
}
