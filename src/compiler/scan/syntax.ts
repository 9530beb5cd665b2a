import { ts } from "ts-morph";

/** The expression without the parentheses and type assertions around it. */
export function unwrap(expression: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(expression) ||
    ts.isAssertionExpression(expression) ||
    ts.isSatisfiesExpression(expression) ||
    ts.isNonNullExpression(expression) ||
    ts.isExpressionWithTypeArguments(expression);
  return isWrapper ? unwrap(expression.expression) : expression;
}

/** Whether the declaration has the modifier. */
export function hasModifier(declaration: ts.Declaration, flag: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(declaration) & flag) !== 0;
}

/** Whether the declaration only describes code that is elsewhere. */
export function isAmbient(declaration: ts.Declaration): boolean {
  return (
    declaration.getSourceFile().isDeclarationFile ||
    hasModifier(declaration, ts.ModifierFlags.Ambient)
  );
}

/** Whether the node itself has a decorator. */
export function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && !!ts.getDecorators(node);
}

/** The declaration whose name stands for the class: itself, or the constant that holds it. */
export function holderOf(declaration: ts.Declaration): ts.Declaration {
  const { parent } = declaration;
  const isHeld = ts.isVariableDeclaration(parent) && parent.parent.flags & ts.NodeFlags.Const;
  return isHeld ? parent : declaration;
}

/** The parameters that take arguments, and so not a `this`. */
export function valueParameters({
  parameters,
}: ts.SignatureDeclaration): ts.ParameterDeclaration[] {
  return parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this");
}

/** A property's name, unless it is computed from more than a literal. */
export function propertyName(name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
}

/** The name that a declaration gives, for messages. */
export function declaredName(declaration: ts.Declaration): string | undefined {
  return ts.getNameOfDeclaration(declaration)?.getText();
}

/** Calls back with every node below `root`, in source order. Long chains do not fill the stack. */
export function visitAll(root: ts.Node, visit: (node: ts.Node) => void): void {
  const pending = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    ts.forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
}

/** Whether `root`, or any node below it, passes the test. */
export function someNode(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  return test(root) || !!ts.forEachChild(root, (child) => someNode(child, test));
}

/** Whether the node is a binary expression with one of the operators. */
export function hasOperator(
  node: ts.Node,
  operators: readonly string[],
): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) && operators.includes(ts.tokenToString(node.operatorToken.kind)!)
  );
}

/** Whether the expression is given a value here. */
export function isAssigned(node: ts.Node): boolean {
  return hasOperator(node.parent, ["=", "??=", "||="]) && node.parent.left === node;
}
