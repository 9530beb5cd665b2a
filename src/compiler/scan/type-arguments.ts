// The checker has no public way to put arguments into a type, so they are carried beside it.
import { ts } from "ts-morph";

/** What each type parameter stands for. */
export type Bindings = ReadonlyMap<ts.Type, BoundType>;

/** A type, and what the type parameters in it stand for. */
export interface BoundType {
  readonly type: ts.Type;
  readonly bindings: Bindings;
}

/** For a type whose parameters stand for nothing more. */
export const NO_BINDINGS: Bindings = new Map();

/** The type itself, or what it stands for if it is a bound type parameter. */
export function resolved(bound: BoundType): BoundType {
  const argument = bound.bindings.get(bound.type);
  return argument ? resolved(argument) : bound;
}

/** The generic class, interface or tuple that the type is made from. */
export function genericOf(type: ts.Type): ts.GenericType | undefined {
  const isReference =
    type.flags & ts.TypeFlags.Object &&
    (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference ? (type as ts.TypeReference).target : undefined;
}

/** The arguments of a generic class, interface or tuple. */
export function argumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  // A class's own type ends its arguments with `this`.
  const count = genericOf(type)?.typeParameters?.length ?? 0;
  return count > 0 ? checker.getTypeArguments(type as ts.TypeReference).slice(0, count) : [];
}

/** Whether the type is, or is made from, a type parameter, so that what fits it is not known. */
export function hasTypeParameter(checker: ts.TypeChecker, type: ts.Type, depth = 0): boolean {
  if (type.flags & ts.TypeFlags.Instantiable) return true;
  if (depth > 4) return false;
  const parts = [
    ...(type.aliasTypeArguments ?? []),
    ...(type.isUnionOrIntersection() ? type.types : []),
    ...argumentsOf(checker, type),
  ];
  return parts.some((part) => hasTypeParameter(checker, part, depth + 1));
}

/** What the parameters of the type's own declaration stand for in it. */
export function bindingsWithin(checker: ts.TypeChecker, { type, bindings }: BoundType): Bindings {
  const parameters = genericOf(type)?.typeParameters ?? [];
  return new Map(
    argumentsOf(checker, type).map((argument, at) => [
      parameters[at]!,
      { type: argument, bindings },
    ]),
  );
}

/** Every type that the declaration names in `implements` or `extends`, and those that they name. */
export function supertypesOf(
  checker: ts.TypeChecker,
  node: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
  given = NO_BINDINGS,
): BoundType[] {
  const found: BoundType[] = [];
  const visit = (declaration: ts.Node, bindings: Bindings, path: readonly ts.Node[]): void => {
    if (!ts.isClassLike(declaration) && !ts.isInterfaceDeclaration(declaration)) return;
    if (path.includes(declaration)) return;
    for (const named of declaration.heritageClauses?.flatMap(({ types }) => types) ?? []) {
      const whole = checker.getTypeAtLocation(named);
      for (const type of whole.isIntersection() ? [whole, ...whole.types] : [whole]) {
        found.push({ type, bindings });
        const inner = bindingsWithin(checker, { type, bindings });
        for (const next of type.getSymbol()?.declarations ?? []) {
          visit(next, inner, [...path, declaration]);
        }
      }
    }
  };
  visit(node, given, []);
  return found;
}

/** What the type parameters of its base classes stand for in the class. */
export function inheritedBindings(
  checker: ts.TypeChecker,
  node: ts.ClassLikeDeclaration,
): Bindings {
  const bases = supertypesOf(checker, node).filter(
    ({ type }) => (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class,
  );
  return new Map(bases.flatMap((base) => [...bindingsWithin(checker, base)]));
}
