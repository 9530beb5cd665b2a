// A token that some container provides may still be missing in the one that is asked.
import { textsOf } from "../scan/value.js";
import { rootOf } from "../wiring/containers.js";
import { edgeKindOf } from "../wiring/edges.js";
import { type StaticProvider, isActive, profilesOf } from "../wiring/providers.js";
import type { StaticToken } from "../wiring/tokens.js";
import { noteCondition } from "./conditions.js";
import type { Context } from "./context.js";
import { noteProfileGap } from "./profiles.js";
import { type Visit, isInReach, isKnown, isLate, visitNeeds } from "./visits.js";

type Cause = readonly [reason: string, fix: string];

/** A `fromScope` provider satisfies `start` and `validate`, but has no bean to give. */
function isPlaceholder(visit: Visit, { kind, site }: StaticProvider): boolean {
  return kind === "scope" && !!site && !checksEveryBean(visit);
}

function isContainerClass(token: StaticToken): boolean {
  return token.kind === "class" && token.name === "Container" && token.key.isAmbient;
}

function profileCause(inactive: StaticProvider): Cause {
  const wanted = profilesOf(inactive)
    .map((one) => textsOf(one)?.join(" or ") ?? "…")
    .join(" and ");
  return [
    `it takes the profile ${wanted}`,
    "Change the container's profiles, or register another bean.",
  ];
}

/** Why the container has nothing for a token that the project provides, and what to do. */
function whyMissing({ wiring }: Context, token: StaticToken, visit: Visit): Cause | undefined {
  const { container } = visit;
  const { profiles, isStrict } = rootOf(container);
  const registered = wiring.candidates.registered(token);
  const inReach = registered.filter((provider) => isInReach(container, provider));
  const seen = inReach.filter((one) => !isLate(visit, one) && !isPlaceholder(visit, one));
  if (seen.some((provider) => isActive(provider, profiles) !== false)) return undefined;
  if (inReach.some(({ kind }) => kind === "scope")) {
    // A singleton that needs it is reported as holding a scoped bean.
    if (visit.keptAs === "singleton" && container.kind === "root") return undefined;
    return container.kind === "root"
      ? ["it comes from a scope", "Resolve from a scope that registers it."]
      : ["it comes from a scope, and this one lacks it", "Register it in this scope first."];
  }
  const onDemand = wiring.candidates.onDemand(token);
  const isBuilt = onDemand && isActive(onDemand, profiles) !== false;
  if (isBuilt && (!isStrict || isContainerClass(token))) return undefined;
  if (inReach.some((provider) => isLate(visit, provider))) {
    return ["it is registered only afterwards", "Move the registration before this call."];
  }
  const inactive = seen[0] ?? (isBuilt ? undefined : onDemand);
  if (inactive) return profileCause(inactive);
  if (isBuilt) return ["the container is strict", `Call register(${token.name}).`];
  if (registered.length === 0) return undefined;
  const mayBeBelow = ({ site }: StaticProvider): boolean =>
    !isKnown(site!.container) || rootOf(site!.container) === rootOf(container);
  if (!registered.some(mayBeBelow)) {
    return ["only another container registers it", "Register it in this one too."];
  }
  const fix = checksEveryBean(visit)
    ? `Declare it here with register(${token.name}, { fromScope: true }).`
    : "Resolve from that scope, and make no singleton need it.";
  return ["only a scope registers it", fix];
}

/** Notes a class that nobody registers, where the container may be one that refuses those. */
function noteComputedStrict({ wiring, report }: Context, { need, container }: Visit): void {
  const { token } = need;
  const root = rootOf(container);
  if (!root.mayBeStrict || token?.kind !== "class" || isContainerClass(token)) return;
  if (wiring.candidates.registered(token)[0]) return;
  report.giveUp(need);
  const message = `The container may be strict, and then lacks ${token.name}, which nothing registers.`;
  report.addUnseen(root.node, "computed-options", message, "Write strict out, or register it.");
}

function checksEveryBean({ call: { method } }: Visit): boolean {
  return method === "start" || method === "validate";
}

/** What `currentOf` asks for may be in any scope, but `start` and `validate` want it declared. */
function isRequired(visit: Visit): boolean {
  const { isOptional, shape } = visit.need;
  if (shape === "current") return !isOptional && checksEveryBean(visit);
  return !isOptional && (shape === "one" || shape === "provider");
}

function isBlocked(context: Context, visit: Visit): boolean {
  const { wiring, report } = context;
  const { need, isEager } = visit;
  const { token, label, node } = need;
  if (!token) return false;
  const cause = whyMissing(context, token, visit);
  if (!cause) return false;
  if (wiring.isForeign(token) && token.kind !== "class") return true;
  if (report.certaintyAbout(token) !== "certain" || wiring.registry.hasUnnamedClass) {
    report.giveUp(need);
    return true;
  }
  const [reason, fix] = cause;
  const message = `The container that is asked has no ${token.name}, which ${label} needs: ${reason}.`;
  // The call may be one that only a test makes, after its `override`.
  const isAtOnce = need.shape === "current" || (isEager && edgeKindOf(need) !== "lazy");
  const isSure =
    isAtOnce && !wiring.registry.overridden.has(token.key) && !wiring.probed.has(token.key);
  report.addUnlessListed(isSure, node, "missing-bean", message, fix);
  return true;
}

/** Finds what the container that is asked lacks, given its profiles, its scope and `strict`. */
export function checkRequests(context: Context): void {
  visitNeeds(context.wiring, (visit) => {
    // `start` and `validate` name no token: they check every registered bean.
    const namesToken = !!visit.from || !checksEveryBean(visit);
    if (!namesToken || !isRequired(visit)) return true;
    if (isBlocked(context, visit)) return false;
    noteCondition(context, visit);
    noteProfileGap(context, visit);
    noteComputedStrict(context, visit);
    return true;
  });
}
