import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { argumentsOf } from "../scan/type-arguments.js";
import { isWildcard } from "../scan/type-match.js";
import type { Need } from "../wiring/need.js";
import type { StaticProvider } from "../wiring/providers.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { Wiring } from "../wiring/wiring.js";
import type { Context } from "./context.js";
import { cannotFit, typeOfToken } from "./fit.js";

/** What one provider gives. */
interface Provided {
  /** `undefined` if it is not known. */
  readonly type: ts.Type | undefined;
  /** The bean is of this very class, and not of some subtype. */
  readonly isExact?: boolean;
}

/** A type that does not fit where it is injected. */
interface Misfit {
  readonly type: ts.Type;
  /** The token itself says so, whatever else may provide it. */
  readonly isPromised?: boolean;
  /** The program may work all the same, as where only type arguments differ. */
  readonly isMild?: boolean;
}

function resultOf({ checker }: Model, factory: ts.Node): Provided {
  const result = checker.getTypeAtLocation(factory).getCallSignatures()[0]?.getReturnType();
  return { type: result && checker.getAwaitedType(result) };
}

function providedBy(
  model: Model,
  wiring: Wiring,
  provider: StaticProvider,
  aliases: unknown[] = [],
): Provided[] {
  const { checker } = model;
  if (provider.kind === "class") return [{ type: provider.class.instanceType, isExact: true }];
  if (provider.kind === "alias") {
    const { key } = provider.target;
    if (aliases.includes(key)) return [];
    return wiring
      .beansOf(provider.target)
      .flatMap((bean) => providedBy(model, wiring, bean.provider, [...aliases, key]));
  }
  if (provider.kind === "described") {
    const { isList, options } = provider.annotation.definition;
    const factory = options.get("factory");
    if (isList) return [{ type: undefined }];
    return [
      factory
        ? resultOf(model, factory.node)
        : { type: provider.class?.instanceType, isExact: true },
    ];
  }
  if (provider.kind === "opaque" || provider.kind === "scope") return [{ type: undefined }];
  const { node } = provider.kind === "method" ? provider.method : provider.given;
  return [
    provider.kind === "value" ? { type: checker.getTypeAtLocation(node) } : resultOf(model, node),
  ];
}

/** The type that the token itself promises. Strings and plain symbols promise none. */
export function promisedBy(model: Model, token: StaticToken): ts.Type | undefined {
  if (token.kind === "string") return undefined;
  return token.kind === "class" ? token.key.instanceType : typeOfToken(model, token.declaration);
}

function lacksAProperty(given: ts.Type, wanted: ts.Type): boolean {
  return wanted
    .getProperties()
    .some(({ name, flags }) => !(flags & ts.SymbolFlags.Optional) && !given.getProperty(name));
}

/** For two types of which neither fits the other. `new Box()` is a `Box<unknown>`, and serves any. */
function hasOtherArguments({ checker }: Model, given: ts.Type, wanted: ts.Type): boolean {
  const symbol = given.getSymbol();
  const isClass = !!symbol && !!(symbol.flags & ts.SymbolFlags.Class);
  const all = [given, wanted].flatMap((type) => argumentsOf(checker, type));
  return isClass && symbol === wanted.getSymbol() && !all.some(isWildcard);
}

function isSureToMiss(model: Model, { type, isExact }: Provided, wanted: ts.Type): boolean {
  if (!type || !cannotFit(model, type, wanted)) return false;
  if (isExact) return true;
  // A brand is only a type: any string may be a `UserId`.
  const isBase = (part: ts.Type): boolean =>
    !(part.flags & ts.TypeFlags.Object) && !cannotFit(model, type, part);
  if (wanted.isIntersection() && wanted.types.some(isBase)) return false;
  // A value may be narrower than its type: `{ mode: "dev" }` is inferred as `{ mode: string }`.
  if (!cannotFit(model, wanted, type) || (wanted.isUnion() && type.flags & ts.TypeFlags.Object)) {
    return false;
  }
  if (!(type.flags & ts.TypeFlags.Object)) return true;
  return hasOtherArguments(model, type, wanted) || lacksAProperty(type, wanted);
}

/**
 * The providers by which the need is judged. An earlier one may still serve an earlier call, so the
 * last counts alone only if one call registers them all, or if the token is a generic class.
 */
function providersFor(wiring: Wiring, from: StaticBean | undefined, need: Need): StaticProvider[] {
  const token = need.token!;
  const all = wiring.beansOf(token).map(({ provider }) => provider);
  const isDecided =
    isGenericClass(token) || all.every(({ site }) => site?.call === all[0]!.site?.call);
  const answers =
    isDecided && all.length > 1 && need.shape === "one" ? wiring.answersTo(need, from) : [];
  return answers.length === 1 && answers[0]!.isCertain ? [answers[0]!.provider] : all;
}

/** Whether the token is one class for all type arguments. */
export function isGenericClass(token: StaticToken): boolean {
  return token.kind === "class" && !!token.key.node.typeParameters;
}

/** The type of the bean that the source shows for a need of `from`, if that is no `wanted`. */
export function misfit(
  { model, wiring }: Context,
  from: StaticBean | undefined,
  need: Need,
  wanted: ts.Type,
): Misfit | undefined {
  const token = need.token!;
  const promised = isGenericClass(token) ? undefined : promisedBy(model, token);
  if (promised && !cannotFit(model, promised, wanted)) return undefined;
  const providers = providersFor(wiring, from, need);
  const provided = providers.flatMap((one) => providedBy(model, wiring, one, [token.key]));
  // A factory that lacks its `return`. TypeScript lets that pass where the token has no type.
  const isEmpty = ({ type }: Provided): boolean => !!type && !!(type.flags & ts.TypeFlags.Void);
  if (
    provided[0] &&
    provided.every(isEmpty) &&
    !need.isOptional &&
    wanted.flags & ts.TypeFlags.Object
  ) {
    return { type: provided[0].type!, isMild: providers.some(({ kind }) => kind !== "method") };
  }
  const odd = need.shape === "all" && provided.filter((one) => isSureToMiss(model, one, wanted));
  if (odd && odd[0] && odd.length < provided.length) return { type: odd[0].type!, isMild: true };
  // A member may declare the provider's own type, which is narrower than the token's.
  if (provided.some(({ type }) => type && !cannotFit(model, type, wanted))) return undefined;
  if (cannotFit(model, wanted, promised)) return { type: promised!, isPromised: true };
  if (!provided[0] || !provided.every((one) => isSureToMiss(model, one, wanted))) return undefined;
  const isMild = isGenericClass(token) && providers.some(({ kind }) => kind !== "method");
  return { type: provided[0].type!, isMild };
}
