// Arguments are compared by name, not by shape: an `Order` has all that a `User` has, but a
// `Repo<Order>` is no `Repo<User>`.
import { ts } from "ts-morph";
import { type BoundType, argumentsOf, genericOf, resolved } from "./type-arguments.js";

/** `generic`: the bean leaves an argument open, and so serves this type among others. */
export type Match = "exact" | "generic" | "none";

const { Any, Unknown, Instantiable } = ts.TypeFlags;
const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface;
const MAX_DEPTH = 12;

/** Whether the type leaves open which type is meant. */
export function isWildcard({ flags }: ts.Type): boolean {
  return !!(flags & (Any | Unknown | Instantiable));
}

/** The class or interface that the type is an instance of. */
export function nameOfType(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & NAMED ? symbol : undefined;
}

/** One comparison of what a bean offers with what is wanted. */
class Comparison {
  isGeneric = false;
  readonly #checker: ts.TypeChecker;
  /** What the bean's own type parameters were taken for. */
  readonly #chosen = new Map<ts.Type, BoundType>();

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  isSame(offer: BoundType, request: BoundType, depth: number): boolean {
    const [offered, wanted] = [resolved(offer), resolved(request)];
    const [a, b] = [offered.type, wanted.type];
    if (isWildcard(b) || depth > MAX_DEPTH) return true;
    if (isWildcard(a)) return this.#standsFor(a, wanted, depth);
    if (a === b && offered.bindings.size + wanted.bindings.size === 0) return true;
    const same = (one: ts.Type, other: ts.Type): boolean =>
      this.isSame({ ...offered, type: one }, { ...wanted, type: other }, depth + 1);
    const inOrder = (ones: readonly ts.Type[], others: readonly ts.Type[]): boolean =>
      ones.length === others.length && ones.every((one, at) => same(one, others[at]!));

    if (genericOf(a) ?? genericOf(b) ?? nameOfType(a) ?? nameOfType(b)) {
      const [ones, others] = [argumentsOf(this.#checker, a), argumentsOf(this.#checker, b)];
      return (genericOf(a) ?? a) === (genericOf(b) ?? b) && inOrder(ones, others);
    }
    if (a.aliasSymbol && a.aliasSymbol === b.aliasSymbol) {
      return inOrder(a.aliasTypeArguments ?? [], b.aliasTypeArguments ?? []);
    }
    if (a.isUnionOrIntersection() && b.isUnionOrIntersection() && a.isUnion() === b.isUnion()) {
      return (
        a.types.every((one) => b.types.some((other) => same(one, other))) &&
        b.types.every((other) => a.types.some((one) => same(one, other)))
      );
    }
    if (!(a.flags & b.flags & ts.TypeFlags.Object)) return this.#fitBothWays(a, b);
    const areTwoNames = [a, b].every((type) => type.aliasSymbol && !type.aliasTypeArguments);
    return !areTwoNames && this.#haveSameShape(a, b, same);
  }

  #standsFor(parameter: ts.Type, wanted: BoundType, depth: number): boolean {
    this.isGeneric = true;
    if (!parameter.isTypeParameter()) return true;
    const earlier = this.#chosen.get(parameter);
    if (earlier) return this.isSame(earlier, wanted, depth + 1);
    this.#chosen.set(parameter, wanted);
    const limit = this.#checker.getBaseConstraintOfType(parameter);
    return !limit || this.#checker.isTypeAssignableTo(wanted.type, limit);
  }

  #fitBothWays(a: ts.Type, b: ts.Type): boolean {
    return this.#checker.isTypeAssignableTo(a, b) && this.#checker.isTypeAssignableTo(b, a);
  }

  #haveSameShape(a: ts.Type, b: ts.Type, same: (a: ts.Type, b: ts.Type) => boolean): boolean {
    const checker = this.#checker;
    const properties = a.getProperties();
    if (a === b && properties.length === 0) return true;
    if (properties.length === 0 || a.getCallSignatures().length > 0) return this.#fitBothWays(a, b);
    if (a.aliasSymbol && a === b) return true;
    return (
      properties.length === b.getProperties().length &&
      properties.every((one) => {
        const other = b.getProperty(one.name);
        return !!other && same(checker.getTypeOfSymbol(one), checker.getTypeOfSymbol(other));
      })
    );
  }
}

/** How well the type that a bean implements answers the one that is wanted. */
export function matchOf(checker: ts.TypeChecker, offered: BoundType, wanted: BoundType): Match {
  const comparison = new Comparison(checker);
  if (!comparison.isSame(offered, wanted, 0)) return "none";
  return comparison.isGeneric ? "generic" : "exact";
}
