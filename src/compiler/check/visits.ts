// Follows what each call asks for through the registrations that its own container sees.
import { ts } from "ts-morph";
import { areAlike } from "../wiring/candidates.js";
import { type StaticContainer, ancestryOf, rootOf } from "../wiring/containers.js";
import { enclosingCode } from "../wiring/control-flow.js";
import { edgeKindOf } from "../wiring/edges.js";
import type { Entrance } from "../wiring/entrances.js";
import type { Need } from "../wiring/need.js";
import type { StaticProvider } from "../wiring/providers.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Resolution, Wiring } from "../wiring/wiring.js";

const LIFETIMES = ["transient", "scoped", "singleton"] as const;

/** How long a bean is kept. */
export type Lifetime = (typeof LIFETIMES)[number];

/** A need as one container is to meet it. */
export interface Visit {
  readonly entrance: Entrance;
  readonly need: Need;
  readonly from: StaticBean | undefined;
  readonly container: StaticContainer;
  /** Nothing on the way to it waits until it is used. */
  readonly isEager: boolean;
  /** The longest scope on the way to it. What lies behind such a bean may have been built earlier. */
  readonly keptAs: Lifetime;
}

/** Whether the source shows where the container, or the one that it is a scope of, is made. */
export function isKnown(container: StaticContainer): boolean {
  return rootOf(container).kind === "root";
}

/** Whether the provider is in the container or one above it, or may be. */
export function isInReach(container: StaticContainer, { site }: StaticProvider): boolean {
  if (site?.container.kind === "scope" && container.kind === "root") return false;
  if (!site || !isKnown(site.container) || !isKnown(container)) return true;
  return ancestryOf(container).includes(site.container);
}

/** Whether the provider is registered only after the bean that needs it is built. */
export function isLate({ entrance, isEager }: Visit, { site }: StaticProvider): boolean {
  return isEager && !!site && entrance.precedes(site.call);
}

/** The longer of the visit's scope and the provider's. */
export function lifetimeOf({ keptAs }: Visit, { scope }: StaticProvider): Lifetime {
  return LIFETIMES.findLast((one) => one === keptAs || one === scope)!;
}

/** The beans that the container is sure enough to give for the need. */
export function answersTo(wiring: Wiring, visit: Visit): Resolution[] {
  const { need, from, container } = visit;
  const isThere = (one: StaticProvider): boolean =>
    isInReach(container, one) && (edgeKindOf(need) === "lazy" || !isLate(visit, one));
  const resolutions = wiring.answersTo(need, from).flatMap((resolution) => {
    if (isThere(resolution.provider)) return resolution;
    // One registration stands for all that are alike, and another may be this container's.
    const { token } = resolution.to;
    const provider =
      token &&
      wiring.candidates.of(token).find((one) => areAlike(one, resolution.provider) && isThere(one));
    return provider && need.shape !== "all" ? { ...resolution, provider } : [];
  });
  return resolutions.filter(
    ({ to: { provider }, isCertain }) =>
      (isCertain || (resolutions.length === 1 && !need.isOptional)) &&
      !(provider.kind === "class" && wiring.registry.inWiringFiles.has(provider.class)),
  );
}

/** How many entrances are followed through one bean. What is found there may differ between them. */
const MAX_PASSES = 4;

/** Calls `enter` for each need that the entrances lead to. Where it answers `false`, that path ends. */
export function visitNeeds(wiring: Wiring, enter: (visit: Visit) => boolean): void {
  const visited = new Map<ts.Node | undefined, Map<StaticBean, Map<string, Set<Entrance>>>>();
  const isNew = (
    bean: StaticBean,
    { container, entrance, isEager, keptAs }: Omit<Visit, "need">,
  ): boolean => {
    const place = isKnown(container) ? container.node : undefined;
    const beans = visited.get(place) ?? new Map<StaticBean, Map<string, Set<Entrance>>>();
    const ways = beans.get(bean) ?? new Map<string, Set<Entrance>>();
    const way = [entrance.method, isEager, keptAs].join();
    const passes = ways.get(way) ?? new Set();
    visited.set(place, beans.set(bean, ways.set(way, passes)));
    return passes.size < MAX_PASSES && !passes.has(entrance) && !!passes.add(entrance);
  };
  // A call at the top of a module is the likeliest to come too early.
  const rank = ({ call }: Entrance): number => +!ts.isSourceFile(enclosingCode(call));
  for (const entrance of wiring.entrances().toSorted((a, b) => rank(a) - rank(b))) {
    const { container, isGuarded, needs } = entrance;
    if (!container || isGuarded) continue;
    const first = { entrance, from: undefined, container, isEager: true } as const;
    const visits = needs.map((need): Visit => ({ ...first, need, keptAs: "transient" }));
    for (const visit of visits) {
      if (!enter(visit) || visit.need.shape === "current") continue;
      for (const { to, provider } of answersTo(wiring, visit)) {
        const owner = provider.site?.container ?? rootOf(visit.container);
        // A function that was passed its container has registered in this one, or one above it.
        const isOwnerKnown = isKnown(owner) && isKnown(visit.container);
        const home = provider.scope === "singleton" && isOwnerKnown ? owner : visit.container;
        if (provider.scope === "unknown") continue;
        const isEager = visit.isEager && edgeKindOf(visit.need) !== "lazy";
        const keptAs = lifetimeOf(visit, provider);
        const next = { entrance, from: to, container: home, isEager, keptAs };
        if (isNew(to, next)) to.needs.forEach((need) => visits.push({ ...next, need }));
      }
    }
  }
}
