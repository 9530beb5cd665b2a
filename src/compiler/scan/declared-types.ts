import { ts } from "ts-morph";
import type { ClassModel, DeclaredType } from "./model.js";
import type { Scanner } from "./scanner.js";

const { Any, Unknown, Never, Instantiable, Null, Undefined } = ts.TypeFlags;

const PRIMITIVES = [
  ["string", ts.TypeFlags.StringLike],
  ["number", ts.TypeFlags.NumberLike],
  ["boolean", ts.TypeFlags.BooleanLike],
] as const;

function implementersOf(scanner: Scanner, type: ts.Type, symbol: ts.Symbol): ClassModel[] {
  // A bean that implements `Repo<Order>` is no `Repo<User>`.
  return (scanner.implementers.get(symbol) ?? []).filter(
    (bean) =>
      isOpen(scanner.checker, type) || scanner.checker.isTypeAssignableTo(bean.instanceType, type),
  );
}

/** Whether the type is, or is made from, a type parameter, so that what fits it is not known. */
export function isOpen(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (type.flags & Instantiable) return true;
  if (depth > 4) return false;
  const isReference =
    type.flags & ts.TypeFlags.Object &&
    (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  // A class's own type ends its arguments with `this`.
  const count = isReference ? ((type as ts.TypeReference).target.typeParameters?.length ?? 0) : 0;
  const parts = [
    ...(type.aliasTypeArguments ?? []),
    ...(type.isUnionOrIntersection() ? type.types : []),
    ...(count > 0 ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : []),
  ];
  return parts.some((part) => isOpen(checker, part, depth + 1));
}

function classifyNamed(scanner: Scanner, type: ts.Type): DeclaredType {
  const { symbols } = scanner;
  const symbol = type.getSymbol();
  const declaration = symbol?.valueDeclaration;
  const isInstance = type.getConstructSignatures().length === 0;
  if (declaration && ts.isClassLike(declaration) && isInstance) {
    return { kind: "class", type, class: scanner.classOf(declaration) };
  }
  if (declaration && ts.isVariableDeclaration(declaration)) {
    // An interface that shares its name with a variable is a class in all but syntax.
    if (symbols.isPlatform(declaration)) return { kind: "global", type, name: symbol.name };
    return { kind: "unknown", type };
  }
  const named = symbol && symbol.flags & ts.SymbolFlags.Interface ? symbol : type.aliasSymbol;
  if (!named || type.isUnion() || type.getCallSignatures().length > 0) {
    return { kind: "other", type };
  }
  return {
    kind: "interface",
    type,
    get implementers() {
      return implementersOf(scanner, type, named);
    },
  };
}

function classify(scanner: Scanner, written: ts.Type, isElement = false): DeclaredType {
  const { checker } = scanner;
  const isNullable =
    written.isUnion() && written.types.some(({ flags }) => flags & (Null | Undefined));
  const type = isNullable ? checker.getNonNullableType(written) : written;
  if (type.flags & (Any | Unknown | Never | Instantiable)) return { kind: "unknown", type };
  const parts = type.isUnion() ? type.types : [type];
  const [name] = PRIMITIVES.find(([, flag]) => parts.every(({ flags }) => flags & flag)) ?? [];
  if (name) return { kind: "primitive", type, name };
  if (!checker.isArrayType(type)) return classifyNamed(scanner, type);
  if (isElement) return { kind: "other", type };
  return { kind: "array", type, element: classify(scanner, type.getNumberIndexType()!, true) };
}

/** The declared type of a field or parameter. */
export function declaredTypeOf(
  scanner: Scanner,
  node: ts.PropertyDeclaration | ts.ParameterDeclaration,
): DeclaredType {
  const { checker } = scanner;
  const type = node.type ? checker.getTypeFromTypeNode(node.type) : checker.getTypeAtLocation(node);
  return classify(scanner, type);
}
