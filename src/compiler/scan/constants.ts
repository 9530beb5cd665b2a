import { ts } from "ts-morph";
import { builtInDefinition, declaredDefinition, definedBy } from "./definitions.js";
import type { Scanner } from "./scanner.js";
import { declaredName, hasModifier, isAmbient, unwrap } from "./syntax.js";
import type { Known } from "./value.js";

const COMPUTED: Known = { kind: "computed" };

function isStaticField(declaration: ts.Declaration): declaration is ts.PropertyDeclaration {
  return ts.isPropertyDeclaration(declaration) && hasModifier(declaration, ts.ModifierFlags.Static);
}

/** What the declaration is initialized with, if that is all it ever holds. */
function fixedInitializer(declaration: ts.Declaration): ts.Expression | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isPropertyAssignment(declaration)) return declaration.initializer;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isVariableDeclaration(declaration)) {
    const isConst = ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const;
    return isConst ? declaration.initializer : undefined;
  }
  const isStaticConstant =
    isStaticField(declaration) && hasModifier(declaration, ts.ModifierFlags.Readonly);
  return isStaticConstant ? declaration.initializer : undefined;
}

function isFrozen(node: ts.Node): boolean {
  if (ts.isAssertionExpression(node)) return ts.isConstTypeReference(node.type);
  return (
    (ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node)) &&
    isFrozen(node.expression)
  );
}

function makesToken({ symbols }: Scanner, { expression }: ts.CallExpression): boolean {
  if (symbols.nameIn("beanwire", expression) === "token") return true;
  const symbol = symbols.symbolOf(expression);
  return symbol?.name === "Symbol" && symbols.isPlatform(symbol.valueDeclaration);
}

function isTokenType(scanner: Scanner, declaration: ts.Declaration): boolean {
  const type = scanner.checker.getTypeAtLocation(declaration);
  const parts = type.isIntersection() ? type.types : [type];
  return parts.some(({ flags }) => flags & ts.TypeFlags.ESSymbolLike);
}

function tokenHeldBy(declaration: ts.Declaration): Known {
  return { kind: "token", name: declaredName(declaration) ?? "default", declaration };
}

function readInitializer(scanner: Scanner, holder: ts.Declaration, written: ts.Expression): Known {
  const call = unwrap(written);
  if (ts.isCallExpression(call)) {
    if (makesToken(scanner, call)) return tokenHeldBy(holder);
    const definition = definedBy(scanner, holder, call);
    if (definition) return { kind: "definition", definition };
  }
  const value = scanner.evaluate(written);
  // The holder may be declared with the type of the token's bean.
  if (value.kind === "token" && ts.isCallExpression(value.declaration)) {
    return { ...value, declaration: holder };
  }
  if (value.kind !== "array" && value.kind !== "object") return value;
  // Without `as const`, the program may have changed it by the time it is read.
  const isAlias = !ts.isArrayLiteralExpression(call) && !ts.isObjectLiteralExpression(call);
  return isAlias || isFrozen(written) ? value : COMPUTED;
}

/** What a declaration is known to hold. Use `Scanner.constantOf`, which keeps the answer. */
export function readConstant(scanner: Scanner, declaration: ts.Declaration): Known {
  const { checker, symbols } = scanner;
  if (ts.isClassLike(declaration)) return { kind: "class", class: scanner.classOf(declaration) };
  if (ts.isEnumMember(declaration)) {
    const value = checker.getConstantValue(declaration);
    return value === undefined ? COMPUTED : { kind: "literal", value };
  }
  if (symbols.isPlatform(declaration)) {
    const isVariable = ts.isVariableDeclaration(declaration);
    return isVariable ? { kind: "global", name: declaration.name.getText() } : COMPUTED;
  }
  const builtIn = builtInDefinition(scanner, declaration);
  if (builtIn) return { kind: "definition", definition: builtIn };
  const initializer = fixedInitializer(declaration);
  if (!initializer && isStaticField(declaration) && declaration.initializer) {
    // Like a member of an object, a field that holds a symbol is taken to keep it.
    const held = readInitializer(scanner, declaration, declaration.initializer);
    return held.kind === "token" ? held : COMPUTED;
  }
  const known = initializer ? readInitializer(scanner, declaration, initializer) : COMPUTED;
  if (known.kind !== "computed" || !ts.isVariableDeclaration(declaration)) return known;
  if (isAmbient(declaration) && isTokenType(scanner, declaration)) return tokenHeldBy(declaration);
  const definition = declaredDefinition(scanner, declaration);
  return definition ? { kind: "definition", definition } : COMPUTED;
}
