// Earlier releases wrote view steps and a list of known beans, which the runtime now passes over.
// A stored binder that differs only in those is not out of date, and must not fail a build.
import { ts } from "ts-morph";

function isRuntimeImport(node: ts.Node): boolean {
  return ts.isImportDeclaration(node) && node.moduleSpecifier.getText() === '"beanwire/binder"';
}

function isListOfBeans(node: ts.Node): boolean {
  if (!ts.isExpressionStatement(node) || !ts.isCallExpression(node.expression)) return false;
  return node.expression.expression.getText() === "expectBeans";
}

function isProperty(node: ts.Node, ...names: string[]): boolean {
  return ts.isObjectLiteralElement(node) && names.includes(node.name?.getText() ?? "");
}

/** The `run` or `event` of an element of a binder's own `annotations`. */
function isViewStep(node: ts.Node): boolean {
  if (!isProperty(node, "run", "event")) return false;
  const holder = node.parent.parent.parent;
  return isProperty(holder, "annotations") && ts.isCallExpression(holder.parent.parent);
}

/** The words of the code that take effect. Commas come and go with the layout. */
function tokensOf(node: ts.Node): string[] {
  if (node.kind === ts.SyntaxKind.CommaToken) return [];
  if (isRuntimeImport(node) || isListOfBeans(node) || isViewStep(node)) return [];
  return ts.isToken(node) ? [node.getText()] : node.getChildren().flatMap(tokensOf);
}

function effectiveCode(text: string): string {
  return tokensOf(ts.createSourceFile("binder.ts", text, ts.ScriptTarget.Latest, true)).join(" ");
}

/** Whether two texts of a binder, or of the index, make the runtime do the same. */
export function areEquivalent(stored: string, wanted: string): boolean {
  return stored === wanted || effectiveCode(stored) === effectiveCode(wanted);
}
