import type { ts } from "ts-morph";
import { didYouMean } from "../../errors/nearest-name.js";
import type { Diagnostic } from "../diagnostic.js";
import { errorAt, warningAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import type { ClassModel, Model } from "../scan/model.js";
import type { Need } from "../wiring/needs.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { Wiring } from "../wiring/wiring.js";
import { shownType } from "./fit.js";

function isLibrary({ program }: Model, { registry }: Wiring): boolean {
  const { declaration, composite } = program.getCompilerOptions();
  return registry.containers === 0 && !!(declaration ?? composite);
}

function isMissing(model: Model, wiring: Wiring, token: StaticToken): boolean {
  if (wiring.registry.overridden.has(token.key)) return false;
  return wiring.beansOf(token).length === 0 && !isLibrary(model, wiring) && !wiring.isOpen(token);
}

/** The class that offers the token through `@Bean({ as })`, if nothing registers any that does. */
function unregisteredBean(wiring: Wiring, token: StaticToken): StaticToken | undefined {
  const { registry } = wiring;
  if (registry.containers === 0 || registry.hasUnnamedClass) return undefined;
  const offers = registry.providersOf(token).map((provider) => {
    const target = provider.kind === "alias" && !provider.call ? provider.target : undefined;
    return target && registry.providersOf(target).length === 0 ? target : undefined;
  });
  const isCertain = offers.every((offer) => offer && !wiring.isOpen(offer));
  return isCertain && offers[0] && !wiring.isOpen(token) ? offers[0] : undefined;
}

function missingBean(
  wiring: Wiring,
  token: StaticToken,
  node: ts.Node,
  needer: string,
): Diagnostic {
  const bare = (one: StaticToken): string => (one.kind === "string" ? one.key : one.name);
  const names = [...wiring.registry.tokens.values()]
    .filter(({ kind }) => kind === token.kind)
    .map(bare);
  const hint = didYouMean(
    bare(token),
    names.filter((name) => name !== bare(token)),
  );
  const way = token.kind === "class" ? `, or a subclass that has @Bean({ as: ${token.name} })` : "";
  return errorAt(
    node,
    "missing-bean",
    `Nothing provides ${token.name}, which ${needer} needs.`,
    `${hint}Register it${way}, or inject it with { optional: true }.`,
  );
}

/** The classes that say `implements` but are no beans: the likely candidates. */
function wouldBeBeans({ classes, checker }: Model, type: ts.Type): ClassModel[] {
  return classes.filter(
    (one) =>
      !one.isAbstract &&
      !findBuiltIn(one, "Bean") &&
      one.node.heritageClauses?.some(({ types }) =>
        types.some((named) => checker.getTypeAtLocation(named) === type),
      ),
  );
}

function checkInferred(
  model: Model,
  { inferredFrom, label, node, shape, isOptional }: Need,
): Diagnostic[] {
  if (!inferredFrom || inferredFrom.kind === "unknown" || inferredFrom.kind === "global") return [];
  const type = shownType(model, inferredFrom.type);
  const names = (classes: readonly ClassModel[]): string =>
    classes.map(({ name }) => name).join(", ");
  if (inferredFrom.kind !== "interface") {
    const message = `${label} names no token, and its type ${type} is no class or interface.`;
    const fix = "Name the token, as in @Inject(TOKEN) or @Bean({ args: [TOKEN] }).";
    return isOptional ? [] : [errorAt(node, "unknown-type", message, fix)];
  }
  const { implementers } = inferredFrom;
  if (shape !== "one") return [];
  if (implementers.length > 0) {
    const message = `Several beans implement ${type}, which ${label} needs: ${names(implementers)}.`;
    return [
      errorAt(
        node,
        "ambiguous-bean",
        message,
        `Name one, as in @Inject(${implementers[0]!.name}), or a token.`,
      ),
    ];
  }
  if (isOptional) return [];
  const candidates = wouldBeBeans(model, inferredFrom.type);
  const fix =
    candidates.length > 0
      ? `Add @Bean() to one of the classes that do (${names(candidates)}), or name a token.`
      : `Give a class @Bean() and "implements ${type}", or name a token.`;
  return [errorAt(node, "missing-bean", `No @Bean implements ${type}, which ${label} needs.`, fix)];
}

function checkNeed(model: Model, wiring: Wiring, need: Need): Diagnostic[] {
  const { token, node, label, shape, isOptional } = need;
  if (!token) return checkInferred(model, need);
  if (isOptional || shape === "all" || shape === "unknown") return [];
  if (isMissing(model, wiring, token)) return [missingBean(wiring, token, node, label)];
  const name = unregisteredBean(wiring, token)?.name;
  if (name === undefined) return [];
  const message = `${name} provides ${token.name}, which ${label} needs, only once it is registered.`;
  return [warningAt(node, "unregistered-bean", message, `Call register(${name}).`)];
}

/** Finds the tokens that nothing provides, and the declared types that lead to no one bean. */
export function checkBeans(model: Model, wiring: Wiring): Diagnostic[] {
  return wiring.allNeeders().flatMap(({ name, provider, needs }) => {
    if (provider.kind === "alias" && provider.call && isMissing(model, wiring, provider.target)) {
      return missingBean(wiring, provider.target, provider.call.arguments[1]!, name);
    }
    if (provider.kind === "class" && wiring.registry.configured.has(provider.class)) return [];
    return needs.flatMap((need) => checkNeed(model, wiring, need));
  });
}
