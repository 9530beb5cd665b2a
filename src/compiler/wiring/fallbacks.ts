// A provider with `fallback: true` counts only while nothing else is registered in its place.
import { findBuiltIn } from "../scan/annotations.js";
import { itemsOf } from "../scan/value.js";
import { type StaticProvider, profilesOf } from "./providers.js";
import type { Registry } from "./registry.js";
import { type StaticToken, tokenOf } from "./tokens.js";

/** The tokens whose other registrations count: those of a class's `as`, or else its own. */
function contestedTokens(token: StaticToken, provider: StaticProvider): StaticToken[] {
  const isOwn = provider.kind === "class" && provider.class === token.key;
  const as = itemsOf(isOwn ? findBuiltIn(provider.class, "Bean")?.members.get("as") : undefined);
  return as.length > 0 ? as.flatMap((one) => tokenOf(one) ?? []) : [token];
}

function isRival(provider: StaticProvider): boolean {
  const { isFallback, hasCondition, site } = provider;
  return !isFallback && !hasCondition && !site?.isInTest && profilesOf(provider).length === 0;
}

/** Whether it is a fallback that the program replaces, whatever its settings and profiles are. */
export function isReplaced(
  registry: Registry,
  token: StaticToken,
  provider: StaticProvider,
): boolean {
  if (!provider.isFallback) return false;
  return contestedTokens(token, provider).some((one) => registry.providersOf(one).some(isRival));
}
