import { ts } from "ts-morph";
import { readUse } from "./annotations.js";
import type { Scanner } from "./scanner.js";
import { propertyName, unwrap } from "./syntax.js";
import type { Known, Literal, Value } from "./value.js";

const COMPUTED: Known = { kind: "computed" };

const KEYWORDS = new Map<ts.SyntaxKind, Literal>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

function literal(value: Literal): Known {
  return { kind: "literal", value };
}

function readArray(scanner: Scanner, { elements }: ts.ArrayLiteralExpression): Known {
  if (elements.some((item) => ts.isSpreadElement(item) || ts.isOmittedExpression(item))) {
    return COMPUTED;
  }
  return { kind: "array", items: elements.map((item) => evaluate(scanner, item)) };
}

function readObject(scanner: Scanner, node: ts.ObjectLiteralExpression): Known {
  const properties = new Map<string, Value>();
  for (const property of node.properties) {
    const name = property.name && propertyName(property.name);
    // `__proto__: x` sets the prototype instead of a property.
    if (name === undefined || name === "__proto__") return COMPUTED;
    if (ts.isPropertyAssignment(property)) {
      properties.set(name, evaluate(scanner, property.initializer));
    } else if (ts.isShorthandPropertyAssignment(property)) {
      properties.set(name, evaluate(scanner, property.name));
    } else {
      // A method or accessor has no expression of its own.
      properties.set(name, { kind: "computed", node });
    }
  }
  return { kind: "object", properties };
}

/** Whether `holder.name` always means the declaration that the checker finds for it. */
function isFixedHolder(scanner: Scanner, holder: ts.Expression, property: ts.Node): boolean {
  const symbol = scanner.symbols.symbolOf(unwrap(holder));
  const { ValueModule, Enum, Class } = ts.SymbolFlags;
  if (symbol && symbol.flags & (ValueModule | Enum | Class)) return true;
  const declaration = symbol?.valueDeclaration;
  return !!declaration && !!ts.findAncestor(property.parent, (node) => node === declaration);
}

function readName(scanner: Scanner, node: ts.Identifier | ts.PropertyAccessExpression): Known {
  if (ts.isIdentifier(node) && node.text === "undefined") return literal(undefined);
  const declaration = scanner.symbols.symbolOf(node)?.valueDeclaration;
  if (!declaration) return COMPUTED;
  if (ts.isIdentifier(node)) return scanner.constantOf(declaration);
  if (!isFixedHolder(scanner, node.expression, declaration)) return COMPUTED;
  const known = scanner.constantOf(declaration);
  if (known.kind !== "literal" || !ts.isObjectLiteralElement(declaration)) return known;
  // Only in an `as const` object is a plain value safe from change.
  return evaluate(scanner, node.expression).kind === "object" ? known : COMPUTED;
}

function readCall(scanner: Scanner, call: ts.CallExpression): Known {
  const callee = scanner.symbols.nameIn("beanwire", call.expression);
  if (callee === "ref" || callee === "setting" || callee === "providerOf") {
    return { kind: "call", callee, arguments: call.arguments.map((one) => evaluate(scanner, one)) };
  }
  const called = evaluate(scanner, call.expression);
  if (called.kind !== "definition") return COMPUTED;
  return { kind: "annotation", annotation: readUse(scanner, called.definition, call) };
}

function readTemplate(scanner: Scanner, { head, templateSpans }: ts.TemplateExpression): Known {
  let text = head.text;
  for (const span of templateSpans) {
    const part = evaluate(scanner, span.expression);
    if (part.kind !== "literal") return COMPUTED;
    text += `${part.value}${span.literal.text}`;
  }
  return literal(text);
}

function readSum(scanner: Scanner, { left, operatorToken, right }: ts.BinaryExpression): Known {
  if (operatorToken.kind !== ts.SyntaxKind.PlusToken) return COMPUTED;
  const [a, b] = [evaluate(scanner, left), evaluate(scanner, right)];
  if (a.kind !== "literal" || b.kind !== "literal") return COMPUTED;
  const isText = typeof a.value === "string" || typeof b.value === "string";
  return isText ? literal(`${a.value}${b.value}`) : COMPUTED;
}

function readNegative(scanner: Scanner, { operator, operand }: ts.PrefixUnaryExpression): Known {
  const known = operator === ts.SyntaxKind.MinusToken ? evaluate(scanner, operand) : COMPUTED;
  const value = known.kind === "literal" && known.value;
  return typeof value === "number" || typeof value === "bigint" ? literal(-value) : COMPUTED;
}

function read(scanner: Scanner, node: ts.Expression): Known {
  if (ts.isStringLiteralLike(node)) return literal(node.text);
  if (ts.isNumericLiteral(node)) return literal(Number(node.text));
  if (ts.isBigIntLiteral(node)) return literal(BigInt(node.text.slice(0, -1)));
  if (KEYWORDS.has(node.kind)) return literal(KEYWORDS.get(node.kind));
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return readName(scanner, node);
  if (ts.isCallExpression(node)) return readCall(scanner, node);
  if (ts.isObjectLiteralExpression(node)) return readObject(scanner, node);
  if (ts.isArrayLiteralExpression(node)) return readArray(scanner, node);
  if (ts.isClassExpression(node)) return { kind: "class", class: scanner.classOf(node) };
  if (ts.isTemplateExpression(node)) return readTemplate(scanner, node);
  if (ts.isBinaryExpression(node)) return readSum(scanner, node);
  if (ts.isPrefixUnaryExpression(node)) return readNegative(scanner, node);
  if (ts.isArrowFunction(node) && node.parameters.length === 0 && !ts.isBlock(node.body)) {
    return { kind: "thunk", result: evaluate(scanner, node.body) };
  }
  return COMPUTED;
}

/** What an expression is known to be without running it. */
export function evaluate(scanner: Scanner, node: ts.Expression): Value {
  return { ...read(scanner, unwrap(node)), node };
}
