// Finds the `@Bean` classes in JavaScript, whichever compiler lowered their decorators.
import { ts } from "ts-morph";
import { append } from "../scan/memo.js";
import { unwrap, visitAll } from "../scan/syntax.js";

/** Whether the call is of `Bean`, by one of its local names or as in `(0, beanwire_1.Bean)()`. */
function callsBean({ expression }: ts.CallExpression, names: ReadonlySet<string>): boolean {
  const outer = unwrap(expression);
  const callee = ts.isBinaryExpression(outer) ? outer.right : outer;
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text === "Bean";
  return ts.isIdentifier(callee) && names.has(callee.text);
}

/** The name in `__decorate([Bean()], Name)`, as legacy decorators are lowered. */
function decoratedName({ parent: list }: ts.CallExpression): string | undefined {
  if (!ts.isArrayLiteralExpression(list) || !ts.isCallExpression(list.parent)) return undefined;
  const [first, second] = list.parent.arguments;
  return first === list && second && ts.isIdentifier(second) ? second.text : undefined;
}

/** The class's own name, and those of the variables that it is put in. */
function namesOf(type: ts.ClassLikeDeclaration): string[] {
  const names = type.name ? [type.name.text] : [];
  for (let at: ts.Node = type; !ts.isSourceFile(at); at = at.parent) {
    if (ts.isVariableDeclaration(at)) names.push(at.name.getText());
  }
  const isDefault = ts.getCombinedModifierFlags(type) & ts.ModifierFlags.Default;
  return isDefault ? [...names, "default"] : names;
}

/** The other name that the node gives to a variable, as an export or a minifier does. */
function aliasIn(node: ts.Node): [from: ts.Node, to: string] | undefined {
  if (ts.isExportSpecifier(node)) return [node.propertyName ?? node.name, node.name.text];
  if (ts.isExportAssignment(node)) return [node.expression, "default"];
  if (ts.isVariableDeclaration(node) && ts.isSourceFile(node.parent.parent.parent)) {
    return node.initializer && [node.initializer, node.name.getText()];
  }
  if (ts.isPropertyAssignment(node) && ts.isArrowFunction(node.initializer)) {
    return [node.initializer.body, node.name.getText()];
  }
  const isExport =
    ts.isBinaryExpression(node) &&
    ts.isPropertyAccessExpression(node.left) &&
    node.left.expression.getText() === "exports";
  return isExport ? [node.right, node.left.name.text] : undefined;
}

/** Every name under which the module declares or exports a class that has `@Bean`. */
export function beanNamesIn(path: string, code: string): Set<string> {
  if (!/["']beanwire["']/.test(code) || !/\bBean\b/.test(code)) return new Set();
  const beanNames = new Set(["Bean"]);
  const calls: ts.CallExpression[] = [];
  const classes: ts.ClassLikeDeclaration[] = [];
  const aliases = new Map<string, string[]>();
  visitAll(ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true), (node) => {
    if (ts.isImportSpecifier(node) && node.propertyName?.text === "Bean") {
      beanNames.add(node.name.text);
    }
    if (ts.isCallExpression(node)) calls.push(node);
    if (ts.isClassLike(node)) classes.push(node);
    const [from, to] = aliasIn(node) ?? [];
    if (from && ts.isIdentifier(from)) append(aliases, from.text, to!);
  });
  const names = new Set(
    calls
      .filter((call) => callsBean(call, beanNames))
      .flatMap((call) => {
        // Standard decorators are evaluated just before their class.
        const next = classes.find(({ members }) => members.pos > call.end);
        return decoratedName(call) ?? (next ? namesOf(next) : []);
      }),
  );
  for (const name of names) aliases.get(name)?.forEach((alias) => names.add(alias));
  return names;
}
