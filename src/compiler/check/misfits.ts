import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { Wiring } from "../wiring/wiring.js";
import { cannotFit, typeOfToken } from "./fit.js";

/** What one provider gives. */
interface Provided {
  /** `undefined` if it is not known. */
  readonly type: ts.Type | undefined;
  /** The bean is of this very class, and not of some subtype. */
  readonly isExact?: boolean;
}

function providedFor(
  model: Model,
  wiring: Wiring,
  token: StaticToken,
  aliases: unknown[] = [],
): Provided[] {
  const { checker } = model;
  if (aliases.includes(token.key)) return [];
  return wiring.beansOf(token).flatMap(({ provider }): Provided[] => {
    if (provider.kind === "class") return [{ type: provider.class.instanceType, isExact: true }];
    if (provider.kind === "alias") {
      return providedFor(model, wiring, provider.target, [...aliases, token.key]);
    }
    if (provider.kind === "described") {
      return [{ type: provider.class?.instanceType, isExact: true }];
    }
    if (provider.kind === "opaque" || provider.kind === "scope") return [{ type: undefined }];
    const { node } = provider.kind === "method" ? provider.method : provider.given;
    const type = checker.getTypeAtLocation(node);
    if (provider.kind === "value") return [{ type }];
    const result = type.getCallSignatures()[0]?.getReturnType();
    return [{ type: result && checker.getAwaitedType(result) }];
  });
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

function isSureToMiss(model: Model, { type, isExact }: Provided, wanted: ts.Type): boolean {
  if (!type || !cannotFit(model, type, wanted)) return false;
  if (isExact) return true;
  // A value may be narrower than its type: `{ mode: "dev" }` is inferred as `{ mode: string }`.
  if (!cannotFit(model, wanted, type) || (wanted.isUnion() && type.flags & ts.TypeFlags.Object)) {
    return false;
  }
  return !(type.flags & ts.TypeFlags.Object) || lacksAProperty(type, wanted);
}

/** The type of the token's bean, if it is certain that it is no `wanted`. */
export function misfit(
  model: Model,
  wiring: Wiring,
  token: StaticToken,
  wanted: ts.Type,
): ts.Type | undefined {
  const promised = promisedBy(model, token);
  if (promised && !cannotFit(model, promised, wanted)) return undefined;
  const provided = providedFor(model, wiring, token);
  // A member may declare the provider's own type, which is narrower than the token's.
  if (provided.some(({ type }) => type && !cannotFit(model, type, wanted))) return undefined;
  if (cannotFit(model, wanted, promised)) return promised;
  const allMiss = provided.length > 0 && provided.every((one) => isSureToMiss(model, one, wanted));
  return allMiss && !wiring.mayHaveUnseenProvider(token) ? provided[0]!.type : undefined;
}
