// Whether each token that is needed has a provider.
import { ts } from "ts-morph";
import { nearestName } from "../../core/errors/nearest-name.js";
import type { Need } from "../wiring/need.js";
import type { Offer } from "../wiring/registry.js";
import { type StaticToken, declarationOf, plainName } from "../wiring/tokens.js";
import type { Context } from "./context.js";
import { noteLibraryClass } from "./library-classes.js";

function isLibrary({ model, wiring }: Context): boolean {
  const { declaration, composite } = model.program.getCompilerOptions();
  return wiring.roots.length === 0 && !!(declaration ?? composite);
}

function hintFor({ wiring }: Context, token: StaticToken): string {
  const others = [...wiring.registry.tokens.values()].filter(({ key }) => key !== token.key);
  const name = plainName(token);
  const namesake = others.find((other) => plainName(other) === name);
  if (namesake) {
    return `The ${namesake.name} that is registered is another token of the same name. `;
  }
  const alike = others.filter(({ kind }) => kind === token.kind);
  const nearest = nearestName(name, alike.map(plainName));
  const meant = alike.find((one) => plainName(one) === nearest);
  return meant ? `Did you mean ${meant.name}? ` : "";
}

function checkOffers(
  context: Context,
  need: Need,
  token: StaticToken,
  { owner, provider }: Offer,
): void {
  const { wiring, report } = context;
  const { registry, roots } = wiring;
  if (roots.length === 0 && (registry.roots.length === 0 || registry.blindSpots.length > 0)) return;
  if (report.certaintyAbout(token) === "unknown" || registry.hasUnnamedClass) {
    return report.giveUp(need);
  }
  if (wiring.isForeign(token)) return checkMissing(context, need, token, false);
  const [verb, done] =
    provider.kind === "method" ? ["install", "installed"] : ["register", "registered"];
  const message = `${owner.name} provides ${token.name}, which ${need.label} needs, only once it is ${done}.`;
  const fix = `Call ${verb}(${owner.name}).`;
  const isCertain =
    provider.kind === "method" && roots.length > 0 && !registry.overridden.has(token.key);
  report.addUnlessListed(
    isCertain,
    need.node,
    isCertain ? "missing-bean" : "unregistered-bean",
    message,
    fix,
  );
}

function checkMissing(context: Context, need: Need, token: StaticToken, isSure: boolean): void {
  const { wiring, report } = context;
  const { node, label } = need;
  const { registry } = wiring;
  const isInTests = registry.providersOf(token).length > 0 || registry.overridden.has(token.key);
  const missing = `Nothing ${isInTests ? "but a test" : "in the project"} provides ${token.name}, which ${label} needs.`;
  const certainty = report.certaintyAbout(token);
  if (certainty === "unknown" && wiring.roots.length > 0) {
    return report.leaveToBlindSpots(need, token);
  }
  if (certainty === "unknown" || isLibrary(context)) {
    const fix = "Check the program that makes the container, or call container.validate() there.";
    return report.leaveUndecided(
      need,
      "no-container",
      `${missing} The project makes no container.`,
      fix,
    );
  }
  if (wiring.isForeign(token)) {
    const fix = "Register it in the project, or call container.validate() in a test.";
    return report.leaveUndecided(need, "library-token", `${missing} A library may.`, fix);
  }
  const way = token.kind === "class" ? `, or a subclass that has @Bean({ as: ${token.name} })` : "";
  const otherwise = need.isIndirect ? "" : ", or inject it with { optional: true }";
  report.addUnlessListed(
    isSure && certainty === "certain" && !isInTests && !wiring.probed.has(token.key),
    node,
    "missing-bean",
    isInTests ? missing : `Nothing provides ${token.name}, which ${label} needs.`,
    `${hintFor(context, token)}Register it${way}${otherwise}.`,
  );
}

/** A `fromScope` token that no request's scope, or no current one, gets. Other scopes are checked where they are asked. */
function checkUnfilled({ wiring, report }: Context, need: Need, token: StaticToken): void {
  const { roots, registry } = wiring;
  const isAskedUnseen = registry.hasRequestScopes || need.shape === "current";
  if (roots.length === 0 || !isAskedUnseen || wiring.isForeign(token)) return;
  if (report.certaintyAbout(token) === "unknown") return report.leaveToBlindSpots(need, token);
  const message = `${token.name}, which ${need.label} needs, comes from a scope, and none registers it.`;
  const fix = "Register it on each scope, as in the prepare of scopePerRequest.";
  report.add(false, need.node, "missing-bean", message, fix);
}

/** A list may be empty. But if a name close to its own is registered, that is likely a typo. */
function checkListName(context: Context, { node, label }: Need, token: StaticToken): void {
  const { model, wiring, report } = context;
  if (declarationOf(token) || model.isTest(node) || wiring.candidates.of(token)[0]) return;
  const hint = hintFor(context, token);
  if (!hint || wiring.blindSpotsFor(token).length > 0) return;
  const message = `Nothing provides ${token.name}, so ${label} gets an empty list.`;
  report.add(false, node, "missing-bean", message, `${hint}Correct the token, or register a bean.`);
}

/** Reports a token that nothing provides. Only a warning, unless `isSure` that it is needed. */
export function checkProvided(context: Context, need: Need, isSure: boolean): void {
  const { registry, candidates } = context.wiring;
  const { token, shape, isOptional, node } = need;
  if (token && shape === "all") return checkListName(context, need, token);
  if (!token || isOptional || shape === "unknown") return;
  const isInTest = context.model.isTest(node);
  // What a test overrides counts like what it registers: not for a program with a container.
  if (registry.overridden.has(token.key) && (isInTest || context.wiring.roots.length === 0)) return;
  const registered = candidates.registered(token, isInTest);
  if (registered.length > 0) {
    const isOnlyDeclared = registered.every(({ kind, site }) => kind === "scope" && site);
    return isOnlyDeclared ? checkUnfilled(context, need, token) : undefined;
  }
  const [offer] = registry.offersOf(token);
  if (offer) return checkOffers(context, need, token, offer);
  const isAmbient = token.kind === "class" && token.key.isAmbient;
  if (!candidates.onDemand(token)) checkMissing(context, need, token, isSure);
  else if (isAmbient) noteLibraryClass(context, need, token.key);
}

/** Notes a need whose token is not known. */
export function checkWritten(context: Context, need: Need): void {
  const { token, written, inferredFrom, described, created, shape, label } = need;
  if (inferredFrom || described || created || shape === "setting" || shape === "annotated") return;
  const given = written?.kind === "thunk" ? written.result : written;
  if (given?.kind === "global" && context.wiring.registry.globals.has(given.name)) return;
  if (token && !need.isUncertain) return;
  if (token) {
    const message = `An option of ${label} is computed, so it may not need ${token.name}.`;
    return context.report.leaveUndecided(need, "computed-options", message, "Write true or false.");
  }
  if (given?.kind === "global") {
    const message = `${label} takes the platform's ${given.name}, which nothing is seen to register.`;
    return context.report.leaveUndecided(
      need,
      "library-token",
      message,
      "Register it in the project.",
    );
  }
  if (ts.isDecorator(need.node) || (!written && ts.isParameter(need.node.parent))) {
    const message = `Another library's decorator may say what ${label} takes.`;
    const fix = "List the tokens in @Bean({ args }), or call container.validate() in a test.";
    return context.report.leaveUndecided(need, "foreign-decorator", message, fix);
  }
  context.report.leaveUndecided(
    need,
    "computed-token",
    `What ${label} asks for is computed.`,
    "Name it: a class, a literal, a const, or a member of an `as const` object or an enum.",
  );
}
