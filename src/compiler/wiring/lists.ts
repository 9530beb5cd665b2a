// Lists of classes and tokens, as programs write them for modules and for loops of registrations.
import { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import { isAssigned, unwrap } from "../scan/syntax.js";
import type { Value } from "../scan/value.js";

const CHANGING = ["push", "unshift", "splice", "pop", "shift", "fill"];
const LOOPING = ["forEach", "map"];
const MAX_DEPTH = 20;

function isChanged({ calls, symbols }: Model, list: ts.Symbol): boolean {
  return calls.some(
    ({ expression }) =>
      ts.isPropertyAccessExpression(expression) &&
      CHANGING.includes(expression.name.text) &&
      symbols.symbolOf(expression.expression) === list,
  );
}

/** Whether this use of a list neither changes it nor hands it to code that could. */
function onlyReads(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) {
    return !isAssigned(parent);
  }
  const isOption = ts.isObjectLiteralElement(parent) && !!ts.findAncestor(use, ts.isDecorator);
  return (
    isOption || ts.isSpreadElement(parent) || ts.isForOfStatement(parent) || ts.isTypeNode(parent)
  );
}

/** The classes that a module exports, if the expression names one, as `import * as beans` does. */
function exportedClasses(model: Model, expression: ts.Expression): Value[] | undefined {
  const module = model.symbols.symbolOf(expression);
  const file = module?.valueDeclaration;
  if (!file || !ts.isSourceFile(file) || file.isDeclarationFile) return undefined;
  const { checker } = model;
  return checker.getExportsOfModule(module).flatMap((exported): Value[] => {
    const node = checker.getTypeOfSymbol(exported).getSymbol()?.valueDeclaration;
    const isClass = checker.getTypeOfSymbol(exported).getConstructSignatures().length > 0;
    if (!node || !ts.isClassLike(node) || !isClass) return [];
    return [{ kind: "class", class: model.classOf(node), node: expression }];
  });
}

/** What a module lists: a class itself, or the `@Bean` classes of an `import * as beans`. */
export function beansIn(model: Model, item: Value): Value[] {
  const exported =
    item.kind === "object"
      ? [...item.properties.values()]
      : item.kind === "computed" && exportedClasses(model, unwrap(item.node));
  if (!exported) return [item];
  const beans = exported
    .filter((one) => one.kind === "class")
    .filter((one) => findBuiltIn(one.class, "Bean"));
  // The runtime takes them in the order in which they were defined.
  return beans.sort((a, b) =>
    a.class.file === b.class.file ? a.class.node.pos - b.class.node.pos : 0,
  );
}

/** The list that a variable runs through, in `for…of` or as the parameter of `forEach`. */
function loopedList(declaration: ts.Node): ts.Expression | undefined {
  const { parent } = declaration;
  if (ts.isVariableDeclaration(declaration)) {
    return ts.isForOfStatement(parent.parent) ? parent.parent.expression : undefined;
  }
  if (!ts.isParameter(declaration) || declaration.parent.parameters[0] !== declaration) return;
  const callee = ts.isCallExpression(parent.parent) && parent.parent.expression;
  const isLoop =
    callee && ts.isPropertyAccessExpression(callee) && LOOPING.includes(callee.name.text);
  return isLoop ? callee.expression : undefined;
}

/** Reads the lists that are written out, and remembers the constants that it went through. */
export class Lists {
  readonly #model: Model;
  readonly #constants = new Set<ts.VariableDeclaration>();

  constructor(model: Model) {
    this.#model = model;
  }

  /** The items of a list, spreads included. An item may still be computed. */
  read(given: ts.Expression, depth = 0): Value[] | undefined {
    const model = this.#model;
    const expression = unwrap(given);
    if (depth > MAX_DEPTH) return undefined;
    if (ts.isArrayLiteralExpression(expression)) {
      return this.itemsIn(expression.elements, depth + 1);
    }
    if (ts.isCallExpression(expression)) {
      const [holder] = expression.arguments;
      const isValues = holder && model.symbols.callsPlatform(expression, "Object", "values");
      return isValues ? exportedClasses(model, holder) : undefined;
    }
    const symbol = model.symbols.symbolOf(expression);
    const declaration = symbol?.valueDeclaration;
    if (!declaration || !ts.isVariableDeclaration(declaration) || !declaration.initializer) return;
    const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    if (!isConst || isChanged(model, symbol)) return undefined;
    const items = this.read(declaration.initializer, depth + 1);
    if (items) this.#constants.add(declaration);
    return items;
  }

  /** The values of arguments or of an array's elements. A spread that is not known is computed. */
  itemsIn(elements: readonly ts.Expression[], depth = 0): Value[] {
    return elements.flatMap(
      (element) =>
        (ts.isSpreadElement(element) && this.read(element.expression, depth)) ||
        this.#model.evaluate(element),
    );
  }

  /** Each value that an expression takes: in a loop over a list, or in the arms of `?:`. */
  alternativesOf(value: Value): Value[] {
    if (value.kind !== "computed") return [value];
    const model = this.#model;
    const node = unwrap(value.node);
    if (ts.isConditionalExpression(node)) {
      const arms = [node.whenTrue, node.whenFalse];
      return arms.flatMap((arm) => this.alternativesOf(model.evaluate(arm)));
    }
    const declaration = ts.isIdentifier(node) && model.symbols.symbolOf(node)?.valueDeclaration;
    const list = declaration && loopedList(declaration);
    return (list && this.read(list)) || [value];
  }

  /** The names of the lists that were read, but that other code may have added to. */
  open(): ts.Node[] {
    const { checker, references } = this.#model;
    return [...this.#constants]
      .filter((constant) => checker.getTypeAtLocation(constant).getProperty("push"))
      .filter((constant) => !references.to(constant).every(onlyReads))
      .map(({ name }) => name);
  }
}
