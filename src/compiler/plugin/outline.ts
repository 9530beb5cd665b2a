// Most saves change only the inside of a class or a function, which other files cannot see.
import { ts } from "ts-morph";

function withoutBodies(node: ts.Node, parts: string[]): void {
  const isInstanceMember =
    ts.isClassElement(node) &&
    ts.isClassLike(node.parent) &&
    !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static);
  if (isInstanceMember || ts.isBlock(node) || ts.isImportDeclaration(node)) return;
  if (ts.isExpressionStatement(node)) return;
  parts.push(ts.isIdentifier(node) || ts.isLiteralExpression(node) ? node.text : `${node.kind}`);
  ts.forEachChild(node, (child) => withoutBodies(child, parts));
}

/** What other files can see of the file, and the imports that this rests on. */
export function outlineOf(file: ts.SourceFile): string {
  const parts: string[] = [];
  withoutBodies(file, parts);
  const mentioned = new Set(parts);
  const imports = file.statements.filter(ts.isImportDeclaration).flatMap((node) => {
    const { name, namedBindings: named } = node.importClause ?? {};
    const bindings = named && ts.isNamedImports(named) ? named.elements : [named];
    return [name && node.importClause, ...bindings]
      .filter((binding) => binding?.name && mentioned.has(binding.name.text))
      .map((binding) => `${binding!.getText()} ${node.moduleSpecifier.getText()}`);
  });
  return [...imports, ...parts].join(" ");
}
