// A `Source<Dog>` is a `Source<Animal>`. tsc also takes a `Repo<Dog>` for a `Repo<Animal>`, though
// it cannot save a cat, and an `Order` for a `User` that it only looks like. Neither counts here.
import { ts } from "ts-morph";
import {
  type BoundType,
  argumentsOf,
  bindingsWithin,
  genericOf,
  resolved,
  supertypesOf,
} from "./type-arguments.js";
import { matchOf, nameOfType } from "./type-match.js";

/** Whether a generic type hands out values of a type parameter, or takes them in. */
type Flow = "out" | "in";

const MAX_DEPTH = 6;

function flowsOf(checker: ts.TypeChecker, generic: ts.Type, parameter: ts.Type): Set<Flow> {
  const flows = new Set<Flow>();
  const seen = { out: new Set<ts.Type>(), in: new Set<ts.Type>() };
  const visit = (type: ts.Type, flow: Flow, depth: number): void => {
    if (type === parameter) return void flows.add(flow);
    if (seen[flow].has(type) || depth > MAX_DEPTH) return;
    seen[flow].add(type);
    const along = (part: ts.Type): void => visit(part, flow, depth + 1);
    if (type.isUnionOrIntersection()) return type.types.forEach(along);
    if (!(type.flags & ts.TypeFlags.Object)) return;
    if (depth > 0) {
      const parts = [...argumentsOf(checker, type), ...(type.aliasTypeArguments ?? [])];
      const isDeclared = type.getSymbol()?.declarations?.[0]?.getSourceFile().isDeclarationFile;
      // Arrays, promises, `Partial` and the like count as their contents.
      if (parts.length > 0 && isDeclared !== false) return parts.forEach(along);
      if (parts.length === 0 && nameOfType(type)) return;
    }
    type.getProperties().forEach((property) => along(checker.getTypeOfSymbol(property)));
    for (const signature of type.getCallSignatures()) {
      along(signature.getReturnType());
      for (const taken of signature.parameters) {
        visit(checker.getTypeOfSymbol(taken), flow === "out" ? "in" : "out", depth + 1);
      }
    }
  };
  visit(generic, "out", 0);
  return flows;
}

/** Whether `narrow` is declared to be a `wide`, or fits one that has no name. */
function isKindOf(checker: ts.TypeChecker, narrow: BoundType, wide: BoundType): boolean {
  const [sub, base] = [resolved(narrow), resolved(wide)];
  if (matchOf(checker, sub, base) !== "none") return true;
  const isPart = (type: ts.Type): boolean => isKindOf(checker, { ...sub, type }, base);
  if (sub.type.isUnion()) return sub.type.types.every(isPart);
  if (base.type.isUnion()) {
    return base.type.types.some((type) => isKindOf(checker, sub, { ...base, type }));
  }
  if (sub.type.isIntersection() && sub.type.types.some(isPart)) return true;
  if (!genericOf(base.type) && !nameOfType(base.type) && !base.type.aliasSymbol) {
    return checker.isTypeAssignableTo(sub.type, base.type);
  }
  if (checker.isArrayType(sub.type) && checker.isArrayType(base.type)) {
    const itemOf = (list: BoundType): BoundType => ({
      ...list,
      type: list.type.getNumberIndexType()!,
    });
    return isKindOf(checker, itemOf(sub), itemOf(base));
  }
  return (sub.type.getSymbol()?.declarations ?? [])
    .filter((node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
    .flatMap((node) => supertypesOf(checker, node, bindingsWithin(checker, sub)))
    .some((supertype) => matchOf(checker, supertype, base) !== "none");
}

/** The generic interface or alias that the type is made from, with its parameters and arguments. */
function partsOf(
  checker: ts.TypeChecker,
  type: ts.Type,
): { generic: ts.Type; parameters: readonly ts.Type[]; given: readonly ts.Type[] } {
  const target = genericOf(type);
  if (target ?? !type.aliasSymbol) {
    const parameters = target?.typeParameters ?? [];
    return { generic: target ?? type, parameters, given: argumentsOf(checker, type) };
  }
  const generic = checker.getDeclaredTypeOfSymbol(type.aliasSymbol);
  const parameters = generic.aliasTypeArguments ?? [];
  return { generic, parameters, given: type.aliasTypeArguments ?? [] };
}

/** Whether a bean with other type arguments can do all that the wanted type promises. */
export function canStandIn(checker: ts.TypeChecker, offer: BoundType, wish: BoundType): boolean {
  const [offered, wanted] = [partsOf(checker, offer.type), partsOf(checker, wish.type)];
  if (offered.generic !== wanted.generic) return false;
  return wanted.parameters.every((parameter, at) => {
    const has = { ...offer, type: offered.given[at]! };
    const needs = { ...wish, type: wanted.given[at]! };
    if (matchOf(checker, has, needs) !== "none") return true;
    const isWider = isKindOf(checker, needs, has);
    if (!isWider && !isKindOf(checker, has, needs)) return false;
    return !flowsOf(checker, wanted.generic, parameter).has(isWider ? "out" : "in");
  });
}
