import { ts } from "ts-morph";
import { once } from "./memo.js";
import type { ClassModel, DeclaredType } from "./model.js";
import type { Scanner } from "./scanner.js";
import {
  type BoundType,
  NO_BINDINGS,
  hasTypeParameter,
  inheritedBindings,
  resolved,
} from "./type-arguments.js";

const { Any, Unknown, Never, Instantiable, Null, Undefined } = ts.TypeFlags;

const PRIMITIVES = [
  ["string", ts.TypeFlags.StringLike],
  ["number", ts.TypeFlags.NumberLike],
  ["boolean", ts.TypeFlags.BooleanLike],
] as const;

function classifyNamed(scanner: Scanner, bound: BoundType, host: ClassModel): DeclaredType {
  const { type, bindings } = bound;
  const symbol = type.getSymbol();
  const declaration = symbol?.valueDeclaration;
  const isInstance = type.getConstructSignatures().length === 0;
  if (declaration && ts.isClassLike(declaration) && isInstance) {
    return { kind: "class", type, bindings, class: scanner.classOf(declaration) };
  }
  if (declaration && ts.isVariableDeclaration(declaration)) {
    // An interface that shares its name with a variable is a class in all but syntax, or a token's.
    if (scanner.symbols.isPlatform(declaration)) return { kind: "global", type, name: symbol.name };
    return { kind: "unknown", type };
  }
  const named = symbol && symbol.flags & ts.SymbolFlags.Interface ? symbol : type.aliasSymbol;
  if (!named || type.isUnion() || type.getCallSignatures().length > 0) {
    return { kind: "other", type };
  }
  const implementers = once(() => scanner.implementersOf(named, bound, host));
  return {
    kind: "interface",
    type,
    bindings,
    get implementers() {
      return implementers().closest;
    },
    get everyImplementer() {
      return implementers().all;
    },
  };
}

function withoutAbsence({ type, bindings }: BoundType, checker: ts.TypeChecker): BoundType {
  const isAbsence = ({ flags }: ts.Type): boolean => !!(flags & (Null | Undefined));
  if (!type.isUnion() || !type.types.some(isAbsence)) return { type, bindings };
  const [only, other] = type.types.filter((part) => !isAbsence(part));
  // The checker would make `T & {}` of a type parameter.
  const isParameter = only?.isTypeParameter() && !other;
  return resolved({ type: isParameter ? only : checker.getNonNullableType(type), bindings });
}

function classify(
  scanner: Scanner,
  written: BoundType,
  host: ClassModel,
  isElement = false,
): DeclaredType {
  const { checker } = scanner;
  const { type, bindings } = withoutAbsence(resolved(written), checker);
  if (type.flags & (Any | Unknown | Never | Instantiable)) return { kind: "unknown", type };
  const parts = type.isUnion() ? type.types : [type];
  const [name] = PRIMITIVES.find(([, flag]) => parts.every(({ flags }) => flags & flag)) ?? [];
  if (name) return { kind: "primitive", type, name };
  if (!checker.isArrayType(type)) return classifyNamed(scanner, { type, bindings }, host);
  if (isElement) return { kind: "other", type };
  const element = classify(scanner, { type: type.getNumberIndexType()!, bindings }, host, true);
  return { kind: "array", type, element };
}

/** Whether the only bean of the interface is the class that asks for it. */
export function isOwnInterface(type: DeclaredType | undefined): boolean {
  return (
    type?.kind === "interface" && type.implementers.length > 0 && type.everyImplementer.length === 0
  );
}

/** The declared type of a field or parameter. */
export function declaredTypeOf(
  scanner: Scanner,
  node: ts.PropertyDeclaration | ts.ParameterDeclaration,
): DeclaredType {
  const { checker } = scanner;
  const type = node.type ? checker.getTypeFromTypeNode(node.type) : checker.getTypeAtLocation(node);
  const host = scanner.classOf(ts.findAncestor(node, ts.isClassLike)!);
  return classify(scanner, { type, bindings: NO_BINDINGS }, host);
}

/** A type that a base class declares, with the type arguments that `subclass` gives to its bases. */
export function typeIn(
  scanner: Scanner,
  subclass: ClassModel,
  declared: DeclaredType,
): DeclaredType {
  if (!subclass.extends || !hasTypeParameter(scanner.checker, declared.type)) return declared;
  const bindings = inheritedBindings(scanner.checker, subclass.node);
  return bindings.size > 0
    ? classify(scanner, { type: declared.type, bindings }, subclass)
    : declared;
}
