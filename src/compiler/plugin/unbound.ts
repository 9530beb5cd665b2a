// The warnings for classes that the plugin cannot give a binder.
import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import { declaredName, visitAll } from "../scan/syntax.js";

function notBound(type: ts.ClassLikeDeclaration, reason: string, fix: string): Diagnostic {
  const name = declaredName(type) ?? "A class";
  return warningAt(
    type.name ?? type,
    "not-bound",
    `${name} gets no binder, because ${reason}.`,
    fix,
  );
}

/** For a class that an earlier plugin has compiled to something else. */
export function compiledAway(type: ts.ClassLikeDeclaration): Diagnostic {
  return notBound(
    type,
    "an earlier plugin has left no such class in an ES module",
    "Put this plugin first, or have that one compile to ES modules of ES2015 or later.",
  );
}

function namesFromBeanwire({ statements }: ts.SourceFile): Set<string> {
  const imports = statements
    .filter(ts.isImportDeclaration)
    .filter(({ moduleSpecifier }) => /^["']beanwire(\/view)?["']$/.test(moduleSpecifier.getText()));
  return new Set(
    imports.flatMap(({ importClause }) => {
      const named = importClause?.namedBindings;
      const bindings = named && ts.isNamedImports(named) ? named.elements : named ? [named] : [];
      return bindings.map(({ name }) => name.text);
    }),
  );
}

/** For the classes with Beanwire's annotations in a module that no tsconfig of the project reaches. */
export function outsideProject(path: string, code: string): Diagnostic[] {
  // An earlier plugin may have compiled the decorators away.
  const text = (/\.[cm]?tsx?$/.test(path) && ts.sys.readFile(path)) || code;
  if (!text.includes("beanwire") || !text.includes("@")) return [];
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  const names = namesFromBeanwire(file);
  const classes = new Set<ts.ClassLikeDeclaration | undefined>();
  visitAll(file, (node) => {
    if (ts.isDecorator(node) && names.has(node.expression.getText().split(/[^\w$]/)[0]!)) {
      classes.add(ts.findAncestor(node, ts.isClassLike));
    }
  });
  const fix =
    "Add the file to the tsconfig's \"include\", or name another as the plugin's project.";
  return [...classes].flatMap((type) =>
    type ? notBound(type, "the tsconfig does not reach its file", fix) : [],
  );
}
