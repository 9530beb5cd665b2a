import { ts } from "ts-morph";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import type { Model } from "../scan/model.js";
import type { Need } from "../wiring/needs.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { StaticBean, Wiring } from "../wiring/wiring.js";
import { cannotFit, shownType, typeOfToken } from "./fit.js";

const MAX_ALIASES = 10;

/** The type that the token itself promises. Strings and plain symbols promise none. */
function promisedType(model: Model, token: StaticToken): ts.Type | undefined {
  if (token.kind === "string") return undefined;
  return token.kind === "class" ? token.key.instanceType : typeOfToken(model, token.key);
}

/** The types that a bean may have; `undefined` stands for one that is not known. */
function providedTypes(
  model: Model,
  wiring: Wiring,
  { provider }: StaticBean,
  depth = 0,
): (ts.Type | undefined)[] {
  const { checker } = model;
  if (provider.kind === "class") return [provider.class.instanceType];
  if (provider.kind === "opaque" || provider.kind === "scope" || depth > MAX_ALIASES)
    return [undefined];
  if (provider.kind === "alias") {
    return wiring
      .beansOf(provider.target)
      .flatMap((bean) => providedTypes(model, wiring, bean, depth + 1));
  }
  const type = checker.getTypeAtLocation(provider.given.node);
  if (provider.kind === "value") return [type];
  const result = type.getCallSignatures()[0]?.getReturnType();
  return [result && checker.getAwaitedType(result)];
}

/** The type that each bean must have for the member. */
function wantedType({ type, shape }: Need): ts.Type | undefined {
  if (shape === "one") return type?.type;
  if (shape === "all") return type?.type.getNumberIndexType();
  return shape === "provider" ? type?.type.getCallSignatures()[0]?.getReturnType() : undefined;
}

/** Whether the two have nothing in common. What is only wider or narrower may yet fit at run time. */
function areUnrelated(model: Model, given: ts.Type | undefined, wanted: ts.Type): boolean {
  if (!cannotFit(model, given, wanted) || !cannotFit(model, wanted, given)) return false;
  // Without its token's type to guide it, `{ mode: "dev" }` is inferred wider than it is.
  return (
    (!given!.getSymbol()?.name.startsWith("__") && !model.checker.isArrayType(given!)) ||
    !wanted
      .getProperties()
      .every(({ name }) => given!.getProperty(name) ?? isOptionalIn(wanted, name))
  );
}

function isOptionalIn(type: ts.Type, name: string): boolean {
  return !!((type.getProperty(name)?.flags ?? 0) & ts.SymbolFlags.Optional);
}

/** The type of the bean that does not fit, if it is certain that none does. */
function misfit(
  model: Model,
  wiring: Wiring,
  token: StaticToken,
  wanted: ts.Type,
): ts.Type | undefined {
  const promised = promisedType(model, token);
  if (promised && !cannotFit(model, promised, wanted)) return undefined;
  // A member may be narrower than its token, where it knows the provider better.
  if (promised && cannotFit(model, wanted, promised)) {
    const classes = wiring.beansOf(token).filter(({ provider }) => provider.kind !== "opaque");
    const types = classes.flatMap((bean) => providedTypes(model, wiring, bean));
    return types.some((type) => type && !cannotFit(model, type, wanted)) ? undefined : promised;
  }
  const beans = wiring.beansOf(token);
  const isExact = beans.every(({ provider }) => provider.kind === "class");
  const provided = beans.flatMap((bean) => providedTypes(model, wiring, bean));
  const fails = (type: ts.Type | undefined): boolean =>
    isExact ? cannotFit(model, type, wanted) : areUnrelated(model, type, wanted);
  return provided.every(fails) && provided[0] && !wiring.isOpen(token) ? provided[0] : undefined;
}

function wrongShape(model: Model, { type, shape, label, node }: Need): Diagnostic[] {
  if (type?.kind !== "class" && type?.kind !== "primitive") return [];
  if ((shape !== "all" && shape !== "provider") || type.type.getProperties().length === 0)
    return [];
  const declared = shownType(model, type.type);
  const [gets, example] =
    shape === "all" ? ["an array", `${declared}[]`] : ["a function", `() => ${declared}`];
  const message = `${label} is declared as ${declared}, but gets ${gets}.`;
  return [errorAt(node, "type-mismatch", message, `Declare it as ${example}.`)];
}

function checkNeed(model: Model, wiring: Wiring, need: Need): Diagnostic[] {
  const { token, written, label, node } = need;
  if (!token || !written) return [];
  const wanted = wantedType(need);
  if (!wanted) return wrongShape(model, need);
  const given = misfit(model, wiring, token, wanted);
  if (!given) return [];
  const type = shownType(model, model.checker.getBaseTypeOfLiteralType(given));
  return [
    errorAt(
      node,
      "type-mismatch",
      `${label} takes ${shownType(model, wanted)}, but ${token.name} gives ${type}.`,
      `Declare it with ${type}, or inject another token.`,
    ),
  ];
}

/** Finds the beans whose type does not fit the member or parameter that takes them. */
export function checkBeanTypes(model: Model, wiring: Wiring): Diagnostic[] {
  return wiring
    .allNeeders()
    .flatMap(({ needs }) => needs.flatMap((need) => checkNeed(model, wiring, need)));
}
