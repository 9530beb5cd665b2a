import { ts } from "ts-morph";
import { compareText } from "../diagnostic.js";
import { ownSourceFiles } from "../project/project.js";
import { evaluate } from "./evaluate.js";
import { indexImplementers } from "./implementers.js";
import type { ClassModel, DefinitionModel, Model } from "./model.js";
import { Scanner } from "./scanner.js";
import { unwrap, visitAll } from "./syntax.js";

/** The annotation that a variable or property is initialized with, as in `const A = define…()`. */
function definitionAt(scanner: Scanner, node: ts.Node): DefinitionModel | undefined {
  if (!ts.isVariableDeclaration(node) && !ts.isPropertyAssignment(node)) return undefined;
  const call = node.initializer && unwrap(node.initializer);
  if (!call || !ts.isCallExpression(call) || call.arguments.length === 0) return undefined;
  if (!scanner.symbols.nameIn("beanwire", call.expression)) return undefined;
  const known = scanner.constantOf(node);
  return known.kind === "definition" && known.definition.call ? known.definition : undefined;
}

/** Reads a program's source into a model, without running any of it. */
export function scan(program: ts.Program): Model {
  const scanner = new Scanner(program);
  const files = ownSourceFiles(program).sort((a, b) => compareText(a.fileName, b.fileName));
  const classes: ClassModel[] = [];
  const definitions: DefinitionModel[] = [];
  const calls: (ts.CallExpression | ts.NewExpression)[] = [];
  for (const file of files) {
    visitAll(file, (node) => {
      if (ts.isClassLike(node)) classes.push(scanner.classOf(node));
      if (ts.isCallOrNewExpression(node)) calls.push(node);
      const definition = definitionAt(scanner, node);
      if (definition) definitions.push(definition);
    });
  }
  indexImplementers(scanner, classes);
  const { checker, symbols } = scanner;
  const own = new Set(files);
  return {
    program,
    checker,
    symbols,
    files,
    classes,
    definitions,
    calls,
    isOwn: (node) => own.has(node.getSourceFile()),
    classOf: (node) => scanner.classOf(node),
    evaluate: (expression) => evaluate(scanner, expression),
  };
}
