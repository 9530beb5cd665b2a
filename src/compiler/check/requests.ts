// A token that some container provides may still be missing in the one that is asked. So each
// request is followed through the registrations that its own container sees.
import { textsOf } from "../scan/value.js";
import { type StaticContainer, ancestryOf } from "../wiring/containers.js";
import { edgeKindOf } from "../wiring/edges.js";
import type { Need } from "../wiring/need.js";
import { type StaticProvider, isActive, profilesOf } from "../wiring/providers.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { StaticToken } from "../wiring/tokens.js";
import type { Context } from "./context.js";

/** A need as one container is to meet it. */
interface Visit {
  readonly need: Need;
  readonly from: StaticBean | undefined;
  readonly container: StaticContainer;
  /** Nothing on the way to it waits until it is used. */
  readonly isEager: boolean;
}

function rootOf(container: StaticContainer): StaticContainer {
  return ancestryOf(container).at(-1)!;
}

function maySee(container: StaticContainer, { site }: StaticProvider): boolean {
  if (!site || rootOf(site.container).kind !== "root") return true;
  return ancestryOf(container).includes(site.container);
}

/** Why the container has nothing for a token that the project provides, and what to do. */
function obstacleTo(
  { wiring }: Context,
  token: StaticToken,
  container: StaticContainer,
): readonly [reason: string, fix: string] | undefined {
  const { profiles, isStrict } = rootOf(container);
  const registered = wiring.candidates.registered(token);
  const seen = registered.filter((provider) => maySee(container, provider));
  if (seen.some((provider) => isActive(provider, profiles) !== false)) return undefined;
  const onDemand = wiring.candidates.onDemand(token);
  const isBuilt = onDemand && isActive(onDemand, profiles) !== false;
  const isBuiltIn = token.kind === "class" && token.name === "Container" && token.key.isAmbient;
  if (isBuilt && (!isStrict || isBuiltIn)) return undefined;
  const inactive = seen[0] ?? (isBuilt ? undefined : onDemand);
  if (inactive) {
    const wanted = profilesOf(inactive)
      .map((one) => textsOf(one)?.join(" or ") ?? "…")
      .join(" and ");
    return [
      `it takes the profile ${wanted}`,
      "Change the container's profiles, or register another bean.",
    ];
  }
  if (isBuilt) return ["the container is strict", `Call register(${token.name}).`];
  if (registered.length === 0) return undefined;
  return registered.some(({ site }) => rootOf(site!.container) === rootOf(container))
    ? ["only a scope registers it", "Resolve from that scope, and make no singleton need it."]
    : ["only another container registers it", "Register it in this one too."];
}

function isBlocked(context: Context, { need, container, isEager }: Visit): boolean {
  const { wiring, report } = context;
  const { token, label, node, isOptional, shape } = need;
  if (!token || isOptional || !["one", "provider"].includes(shape)) return false;
  const obstacle = obstacleTo(context, token, container);
  if (!obstacle) return false;
  if (
    wiring.registry.overridden.has(token.key) ||
    (wiring.isForeign(token) && token.kind !== "class")
  ) {
    return true;
  }
  if (report.certaintyAbout(token) !== "certain" || wiring.registry.hasUnnamedClass) {
    report.giveUp(need);
    return true;
  }
  const message = `The container that is asked has no ${token.name}, which ${label} needs: ${obstacle[0]}.`;
  report.add(isEager && edgeKindOf(need) !== "lazy", node, "missing-bean", message, obstacle[1]);
  return true;
}

/** Finds what is missing because of the container that is asked: its profiles, `strict`, its scope. */
export function checkRequests(context: Context): void {
  const { wiring } = context;
  const visits = wiring.requests.flatMap(({ need, container, isGuarded, isInTest }): Visit[] =>
    container && rootOf(container).kind === "root" && !isGuarded && !isInTest
      ? [{ need, from: undefined, container, isEager: true }]
      : [],
  );
  const visited = new Map<StaticContainer, Set<StaticBean>>();
  for (const visit of visits) {
    const { need, from, container } = visit;
    if (need.shape === "current" || isBlocked(context, visit)) continue;
    const links = wiring
      .answersTo(need, from)
      .filter(({ provider }) => maySee(container, provider));
    for (const { to, provider, isCertain } of links) {
      if (to.provider.kind === "class" && wiring.registry.inWiringFiles.has(to.provider.class)) {
        continue;
      }
      if (!isCertain && (links.length > 1 || need.isOptional)) continue;
      const owner = provider.site?.container ?? rootOf(container);
      const home =
        provider.scope === "transient" || provider.scope === "scoped" ? container : owner;
      const done = visited.get(home) ?? new Set();
      if (provider.scope === "unknown" || rootOf(home).kind !== "root" || done.has(to)) continue;
      visited.set(home, done.add(to));
      const isEager = visit.isEager && edgeKindOf(need) !== "lazy";
      for (const next of to.needs) visits.push({ need: next, from: to, container: home, isEager });
    }
  }
}
