// What a module's code does while it loads, as far as its syntax shows.
import { ts } from "ts-morph";
import { memoized } from "../scan/memo.js";
import { isDecorated } from "../scan/syntax.js";

/** How a module uses the names that it imports, and what it does by being loaded. */
interface ModuleCode {
  /** The names that are used as values. An import of any other name is dropped by the compiler. */
  readonly values: Set<string>;
  /** Those of them that are read while it loads. */
  readonly readAtLoad: Set<string>;
  /** The names that `emitDecoratorMetadata` would turn into values. */
  readonly inMetadata: Set<string>;
  /** Loading it does more than declare things. */
  hasEffects: boolean;
  /** While it loads, it calls something that might inject. */
  callsOut: boolean;
  awaits: boolean;
}

const DECLARING_CALL =
  /^(token|define(Annotation|Value|Event|Interceptor)|Symbol(\.for)?|(Weak)?(Map|Set))$/;

function isErased(node: ts.Node): boolean {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  if (ts.isExportDeclaration(node)) return node.isTypeOnly || !!node.moduleSpecifier;
  return (
    (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isImportDeclaration(node)
  );
}

/** Whether the identifier refers to a variable, where others name a declaration or a property. */
function isReference(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) return !parent.isTypeOnly;
  return (parent as ts.NamedDeclaration).name !== node;
}

function noteMetadata(code: ModuleCode, member: ts.ClassElement): void {
  const parameters = ts.isFunctionLike(member) ? member.parameters : [];
  const owner = ts.isConstructorDeclaration(member) ? member.parent : member;
  if (![owner, ...parameters].some(isDecorated)) return;
  for (const { type } of [member as ts.PropertyDeclaration, ...parameters]) {
    if (type && ts.isTypeReferenceNode(type)) {
      code.inMetadata.add(type.typeName.getText().split(".")[0]!);
    }
  }
}

function noteEffect(code: ModuleCode, node: ts.Node): void {
  if (ts.isCallOrNewExpression(node)) {
    const callee = node.expression.getText();
    if (DECLARING_CALL.test(callee)) return;
    code.hasEffects = true;
    code.callsOut ||= !callee.startsWith("console.");
  }
  code.hasEffects ||= ts.isExpressionStatement(node) && !ts.isStringLiteral(node.expression);
  code.awaits ||= ts.isAwaitExpression(node);
}

/** When a piece of code runs: with the module, as a decorator's argument, or when it is called. */
type Time = "load" | "decorator" | "later";

function timeOf(node: ts.Node, outer: Time): Time {
  const { parent } = node;
  if (outer === "later" || ts.isDecorator(node)) return outer === "later" ? outer : "decorator";
  const isField =
    ts.isPropertyDeclaration(parent) &&
    !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static);
  const isDeferred =
    node === (ts.isFunctionLike(parent) && (parent as ts.FunctionDeclaration).body) ||
    node === ((isField || ts.isParameter(parent)) && parent.initializer);
  return isDeferred ? "later" : outer;
}

function readCode(file: ts.SourceFile): ModuleCode {
  const code: ModuleCode = {
    values: new Set(),
    readAtLoad: new Set(),
    inMetadata: new Set(),
    hasEffects: false,
    callsOut: false,
    awaits: false,
  };
  const pending: [ts.Node, Time][] = file.statements.map((node) => [node, "load"]);
  for (const [node, time] of pending) {
    if (isErased(node)) continue;
    if (ts.isIdentifier(node) && isReference(node)) {
      code.values.add(node.text);
      if (time !== "later" && !ts.isExportSpecifier(node.parent)) code.readAtLoad.add(node.text);
    }
    if (ts.isClassElement(node)) noteMetadata(code, node);
    if (time === "load") noteEffect(code, node);
    ts.forEachChild(node, (child) => void pending.push([child, timeOf(child, time)]));
  }
  return code;
}

/** Reads a module once. Its nodes must have their parents. */
export const codeOf = memoized(readCode);

/** Whether the call stands at the top of its module, or in a function that is used there. */
export function mayRunAtLoad(call: ts.Node): boolean {
  const file = call.getSourceFile();
  const outermost = ts.findAncestor(
    call,
    (at) =>
      at.parent === file || (ts.isVariableDeclaration(at) && at.parent.parent.parent === file),
  )!;
  if (ts.isClassLike(outermost)) return false;
  const name = (outermost as ts.NamedDeclaration).name?.getText();
  return !name || !ts.findAncestor(call, ts.isFunctionLike) || codeOf(file).readAtLoad.has(name);
}
