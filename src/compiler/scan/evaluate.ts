import { ts } from "ts-morph";
import { readUse } from "./annotations.js";
import type { Scanner } from "./scanner.js";
import { hasModifier, propertyName, unwrap } from "./syntax.js";
import { readVariant } from "./value-variants.js";
import { KNOWN_CALLS, type Known, type Literal, type Value, textOf } from "./value.js";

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
function isFixedHolder(scanner: Scanner, holder: ts.Expression, property: ts.Declaration): boolean {
  // In a static method, `this` may be a subclass that declares the member again.
  if (unwrap(holder).kind === ts.SyntaxKind.ThisKeyword) {
    return hasModifier(property, ts.ModifierFlags.Private);
  }
  const symbol = scanner.symbols.symbolOf(unwrap(holder));
  const { ValueModule, Enum, Class } = ts.SymbolFlags;
  if (symbol && symbol.flags & (ValueModule | Enum | Class)) return true;
  const declaration = symbol?.valueDeclaration;
  return !!declaration && !!ts.findAncestor(property.parent, (node) => node === declaration);
}

/** A symbol in a constant object whose declared type, such as a `Record`, hides its members. */
function readHiddenSymbol(scanner: Scanner, holder: ts.Expression, name: string): Known {
  const declaration = scanner.symbols.symbolOf(unwrap(holder))?.valueDeclaration;
  if (!declaration || !ts.isVariableDeclaration(declaration)) return COMPUTED;
  const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
  const object = isConst && declaration.initializer && unwrap(declaration.initializer);
  if (!object || !ts.isObjectLiteralExpression(object)) return COMPUTED;
  // A spread after it may replace it.
  const last = object.properties.findLast((one) => !one.name || propertyName(one.name) === name);
  const known = last?.name ? scanner.constantOf(last) : COMPUTED;
  return known.kind === "token" ? known : COMPUTED;
}

function readProperty(
  scanner: Scanner,
  holder: ts.Expression,
  property: ts.Symbol | undefined,
): Known {
  // The property of a `Readonly<T>` has only the declarations of the one in `T`.
  const declaration = property?.valueDeclaration ?? property?.declarations?.[0];
  if (!declaration || !isFixedHolder(scanner, holder, declaration)) return COMPUTED;
  const known = scanner.constantOf(declaration);
  if (known.kind !== "literal" || !ts.isObjectLiteralElement(declaration)) return known;
  // Only in an `as const` object is a plain value safe from change.
  return evaluate(scanner, holder).kind === "object" ? known : COMPUTED;
}

/** `const { Db } = TYPES`. */
function readDestructured(scanner: Scanner, element: ts.BindingElement): Known {
  const { parent: pattern, propertyName: key = element.name, initializer } = element;
  const holder = ts.isVariableDeclaration(pattern.parent) && pattern.parent.initializer;
  const isConst = ts.getCombinedNodeFlags(element) & ts.NodeFlags.Const;
  const isPlain = ts.isObjectBindingPattern(pattern) && !initializer && !element.dotDotDotToken;
  if (!holder || !isConst || !isPlain || !ts.isIdentifier(key)) return COMPUTED;
  const property = scanner.checker.getTypeAtLocation(holder).getProperty(key.text);
  return readProperty(scanner, holder, property);
}

function readName(scanner: Scanner, node: ts.Identifier | ts.PropertyAccessExpression): Known {
  if (ts.isIdentifier(node) && node.text === "undefined") return literal(undefined);
  const symbol = scanner.symbols.symbolOf(node);
  if (!ts.isIdentifier(node)) {
    const known = readProperty(scanner, node.expression, symbol);
    if (known.kind !== "computed") return known;
    return readHiddenSymbol(scanner, node.expression, node.name.text);
  }
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return COMPUTED;
  return ts.isBindingElement(declaration)
    ? readDestructured(scanner, declaration)
    : scanner.constantOf(declaration);
}

function readElement(scanner: Scanner, node: ts.ElementAccessExpression): Known {
  const name = textOf(evaluate(scanner, node.argumentExpression));
  if (name === undefined) return COMPUTED;
  const property = scanner.checker.getTypeAtLocation(node.expression).getProperty(name);
  return readProperty(scanner, node.expression, property);
}

function readPlatformCall(scanner: Scanner, call: ts.CallExpression): Known | undefined {
  const [argument] = call.arguments;
  if (!argument) return undefined;
  if (scanner.symbols.callsPlatform(call, "Object", "freeze")) {
    const frozen = evaluate(scanner, argument);
    const isFlat = (items: Iterable<Value>): boolean =>
      [...items].every(({ kind }) => kind !== "array" && kind !== "object");
    // What it holds is not frozen with it.
    if (frozen.kind === "array") return isFlat(frozen.items) ? frozen : COMPUTED;
    return frozen.kind === "object" && isFlat(frozen.properties.values()) ? frozen : COMPUTED;
  }
  if (!scanner.symbols.callsPlatform(call, "Symbol", "for")) return undefined;
  const key = textOf(evaluate(scanner, argument));
  if (key === undefined) return COMPUTED;
  const name = `Symbol.for(${JSON.stringify(key)})`;
  return { kind: "token", name, declaration: call, sharedKey: key };
}

function readCall(scanner: Scanner, call: ts.CallExpression): Known {
  const ofPlatform = readPlatformCall(scanner, call);
  if (ofPlatform) return ofPlatform;
  const variant = readVariant(scanner, call);
  if (variant) return variant;
  const name = scanner.symbols.nameIn("beanwire", call.expression);
  const callee = KNOWN_CALLS.find((known) => known === name);
  if (callee) {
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
  if (ts.isElementAccessExpression(node)) return readElement(scanner, node);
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
