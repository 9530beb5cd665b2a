import type { ts } from "ts-morph";
import { findBuiltIn } from "./annotations.js";
import { append } from "./memo.js";
import type { ClassModel } from "./model.js";
import type { Implementers } from "./scanner.js";
import {
  type BoundType,
  argumentsOf,
  hasTypeParameter,
  resolved,
  supertypesOf,
} from "./type-arguments.js";
import { isWildcard, matchOf, nameOfType } from "./type-match.js";
import { type Value, isOff, isOn } from "./value.js";
import { canStandIn } from "./variance.js";

/** A bean, as one of the types that it implements. */
interface Offer extends BoundType {
  readonly bean: ClassModel;
  /** Its place in source order. */
  readonly rank: number;
}

/**
 * What two types must share in order to match: the innermost of their first arguments. It keeps a
 * thousand repositories from each being compared with each. `undefined` may match anything.
 */
function keyOf(checker: ts.TypeChecker, bound: BoundType, depth = 0): unknown {
  const { type, bindings } = resolved(bound);
  if (isWildcard(type) || depth > 4) return undefined;
  const [first] = argumentsOf(checker, type);
  if (first) return keyOf(checker, { type: first, bindings }, depth + 1);
  return type.isLiteral() ? type.value : (nameOfType(type) ?? null);
}

function optionOf(bean: ClassModel, name: string): Value | undefined {
  return findBuiltIn(bean, "Bean")?.members.get(name);
}

/** Whether the bean takes the place of a fallback, whatever the settings and profiles are. */
function isAlwaysThere(bean: ClassModel): boolean {
  return ["fallback", "when", "profile"].every((name) => isOff(optionOf(bean, name)));
}

/** The `@Bean` classes, by each interface that they implement. */
export class ImplementerIndex {
  readonly #checker: ts.TypeChecker;
  readonly #isTest: (model: ClassModel) => boolean;
  readonly #isOfLibrary: (model: ClassModel) => boolean;
  readonly #offers = new Map<ts.Symbol, Map<unknown, Offer[]>>();

  constructor(
    checker: ts.TypeChecker,
    beans: readonly ClassModel[],
    isTest: (model: ClassModel) => boolean,
    isOfLibrary: (model: ClassModel) => boolean,
  ) {
    this.#checker = checker;
    this.#isTest = isTest;
    this.#isOfLibrary = isOfLibrary;
    beans.forEach((bean, rank) => {
      for (const supertype of supertypesOf(checker, bean.node)) {
        for (const symbol of [supertype.type.aliasSymbol, supertype.type.getSymbol()]) {
          if (!symbol) continue;
          if (!this.#offers.has(symbol)) this.#offers.set(symbol, new Map());
          const offer = { ...supertype, bean, rank };
          append(this.#offers.get(symbol)!, keyOf(checker, supertype), offer);
        }
      }
    });
  }

  /** The beans that may be injected into `host` for the interface, whose name is `symbol`. */
  find(symbol: ts.Symbol, wanted: BoundType, host: ClassModel): Implementers {
    const isVisible = ({ bean }: Offer): boolean => !this.#isTest(bean) || this.#isTest(host);
    const [exact, all] = [new Set<ClassModel>(), new Set<ClassModel>()];
    for (const offer of this.#candidates(symbol, keyOf(this.#checker, wanted)).filter(isVisible)) {
      const match = matchOf(this.#checker, offer, wanted);
      if (match === "none" || !this.#fits(offer.bean, wanted.type)) continue;
      all.add(offer.bean);
      if (match === "exact") exact.add(offer.bean);
    }
    if ([...all].every((bean) => bean === host)) {
      for (const offer of this.#candidates(symbol, undefined).filter(isVisible)) {
        const serves = canStandIn(this.#checker, offer, wanted);
        if (serves && this.#fits(offer.bean, wanted.type)) all.add(offer.bean);
      }
    }
    if ([...all].some((bean) => bean !== host && isAlwaysThere(bean))) {
      for (const bean of all) if (isOn(optionOf(bean, "fallback"))) all.delete(bean);
    }
    // Each of these narrows the choice, unless it would leave nothing.
    const preferences: ((bean: ClassModel) => boolean)[] = [
      (bean) => bean !== host,
      (bean) => this.#isOfLibrary(host) || !this.#isOfLibrary(bean),
      (bean) => exact.has(bean),
      (bean) => bean.file === host.file && this.#isTest(bean),
    ];
    const closest = preferences.reduce(
      (beans, isPreferred) => (beans.some(isPreferred) ? beans.filter(isPreferred) : beans),
      [...all],
    );
    return { closest, all: [...all].filter((bean) => bean !== host) };
  }

  #candidates(symbol: ts.Symbol, key: unknown): Offer[] {
    const byKey = this.#offers.get(symbol) ?? new Map<unknown, Offer[]>();
    const lists = key === undefined ? [...byKey.values()] : [byKey.get(key), byKey.get(undefined)];
    return lists.flatMap((list) => list ?? []).sort((a, b) => a.rank - b.rank);
  }

  /** `unknown` as an argument matches any name, though not every bean is a `Repo<unknown>`. */
  #fits({ instanceType }: ClassModel, wanted: ts.Type): boolean {
    const checker = this.#checker;
    return hasTypeParameter(checker, wanted) || checker.isTypeAssignableTo(instanceType, wanted);
  }
}
