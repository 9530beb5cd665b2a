import { ts } from "ts-morph";
import { compareText } from "../diagnostic.js";
import { libraryBeanNodes } from "../project/library-beans.js";
import { ownSourceFiles } from "../project/own-files.js";
import { isTestFile } from "../project/test-files.js";
import { findBuiltIn } from "./annotations.js";
import { readClass } from "./classes.js";
import { readConstant } from "./constants.js";
import { typeIn } from "./declared-types.js";
import { evaluate } from "./evaluate.js";
import { ImplementerIndex } from "./implementers.js";
import { once } from "./memo.js";
import type { ClassModel, DefinitionModel, Model } from "./model.js";
import { References } from "./references.js";
import type { Scanner } from "./scanner.js";
import { Symbols } from "./symbols.js";
import { unwrap, visitAll } from "./syntax.js";
import type { Known } from "./value.js";

function createScanner(program: ts.Program, implementers: () => ImplementerIndex): Scanner {
  const classes = new Map<ts.Node, ClassModel>();
  const constants = new Map<ts.Node, Known>();
  const scanner: Scanner = {
    checker: program.getTypeChecker(),
    symbols: new Symbols(program),
    classOf(node) {
      if (!classes.has(node)) classes.set(node, readClass(scanner, node));
      return classes.get(node)!;
    },
    constantOf(declaration) {
      if (!constants.has(declaration)) {
        // This stands in while the initializer is read, so one that refers to itself ends.
        constants.set(declaration, { kind: "computed" });
        constants.set(declaration, readConstant(scanner, declaration));
      }
      return constants.get(declaration)!;
    },
    evaluate: (expression) => evaluate(scanner, expression),
    implementersOf: (symbol, wanted, host) => implementers().find(symbol, wanted, host),
  };
  return scanner;
}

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
  const isTest = (node: ts.Node): boolean => isTestFile(program, node.getSourceFile());
  const implementers = once((): ImplementerIndex => {
    const beans = classes.filter(
      (one) => one.node.heritageClauses && !one.isAbstract && findBuiltIn(one, "Bean"),
    );
    const ofLibraries = libraryBeanNodes(program).map((node) => scanner.classOf(node));
    return new ImplementerIndex(
      scanner.checker,
      [...ofLibraries, ...beans],
      ({ file }) => isTest(file),
      ({ file }) => file.isDeclarationFile || program.isSourceFileFromExternalLibrary(file),
    );
  });
  const scanner = createScanner(program, implementers);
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
  const { checker, symbols } = scanner;
  const own = new Set(files);
  return {
    program,
    checker,
    symbols,
    references: new References({ files, classes, symbols, isTest }),
    files,
    classes,
    definitions,
    calls,
    isOwn: (node) => own.has(node.getSourceFile()),
    isTest,
    classOf: (node) => scanner.classOf(node),
    evaluate: (expression) => scanner.evaluate(expression),
    typeIn: (subclass, declared) => typeIn(scanner, subclass, declared),
  };
}
