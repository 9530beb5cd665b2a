// Follows what each call asks for through the registrations that its own container sees.
import { ts } from "ts-morph";
import { entryOf } from "../scan/memo.js";
import { areAlike } from "../wiring/candidates.js";
import { type ContainerCall, isMadeBefore } from "../wiring/container-calls.js";
import { type StaticContainer, ancestryOf, rootOf } from "../wiring/containers.js";
import { enclosingCode, isAfter } from "../wiring/control-flow.js";
import { edgeKindOf } from "../wiring/edges.js";
import type { Need } from "../wiring/need.js";
import type { StaticProvider } from "../wiring/providers.js";
import type { StaticBean } from "../wiring/static-beans.js";
import type { Resolution, Wiring } from "../wiring/wiring.js";

const LIFETIMES = ["transient", "scoped", "singleton"] as const;

/** How long a bean is kept. */
type Lifetime = (typeof LIFETIMES)[number];

/** A need as one container is to meet it. */
export interface Visit {
  readonly call: ContainerCall;
  readonly need: Need;
  readonly from: StaticBean | undefined;
  readonly container: StaticContainer;
  /** Nothing on the way to it waits until it is used. */
  readonly isEager: boolean;
  /** Each registration on the way to it is known to be made before the call. */
  readonly isInOrder: boolean;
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
  if (!site || !isKnown(site.container)) return true;
  return ancestryOf(container).includes(site.container);
}

/** Whether the call's own function registers the provider only after the bean is built. */
export function isLate({ call, isEager, isInOrder }: Visit, { site }: StaticProvider): boolean {
  return isEager && isInOrder && !!site && isAfter(site.call, call.node);
}

/** The longer of the visit's scope and the provider's. */
function lifetimeOf({ keptAs }: Visit, { scope }: StaticProvider): Lifetime {
  return LIFETIMES.findLast((one) => one === keptAs || one === scope)!;
}

/** The beans that the container is sure enough to give for the need. */
function answersTo(wiring: Wiring, visit: Visit): Resolution[] {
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

/** How many calls are followed through one bean. It keeps the check linear in their number. */
const MAX_PASSES = 4;

/** Counts the calls that have been followed through each bean of each container. */
class Passes {
  readonly #counted = new Map<ts.Node, Map<StaticBean, Map<string, Set<ContainerCall>>>>();

  /** Notes that the visit goes through its bean, and answers whether it is to be followed. */
  admit(bean: StaticBean, { container, call, isEager, keptAs }: Omit<Visit, "need">): boolean {
    const beans = entryOf(this.#counted, container.node, () => new Map());
    const ways = entryOf(beans, bean, () => new Map());
    const calls = entryOf(ways, [call.method, isEager, keptAs].join(), () => new Set());
    if (calls.size === MAX_PASSES || calls.has(call)) return false;
    calls.add(call);
    return true;
  }
}

/** What the needs of the bean that answers the visit have in common. */
function within(visit: Visit, { to, provider }: Resolution): Omit<Visit, "need"> {
  const { call, container, need } = visit;
  const { site, scope } = provider;
  const owner = site?.container ?? rootOf(container);
  return {
    call,
    from: to,
    container: scope === "singleton" && isKnown(owner) ? owner : container,
    isEager: visit.isEager && edgeKindOf(need) !== "lazy",
    isInOrder: visit.isInOrder && (!site || isMadeBefore(site, call.node)),
    keptAs: lifetimeOf(visit, provider),
  };
}

/**
 * Calls `enter` for each need that a call on a known container leads to. Where it answers `false`,
 * that path ends.
 */
export function visitNeeds(wiring: Wiring, enter: (visit: Visit) => boolean): void {
  const passes = new Passes();
  // A call at the top of a module is the likeliest to come too early.
  const rank = ({ node }: ContainerCall): number => (ts.isSourceFile(enclosingCode(node)) ? 0 : 1);
  for (const call of wiring.containerCalls().toSorted((a, b) => rank(a) - rank(b))) {
    const { container, needs } = call;
    if (!container || !isKnown(container)) continue;
    const first = { call, from: undefined, container, isEager: true, isInOrder: true };
    const visits = needs.map((need): Visit => ({ ...first, need, keptAs: "transient" }));
    for (const visit of visits) {
      if (!enter(visit) || visit.need.shape === "current") continue;
      for (const resolution of answersTo(wiring, visit)) {
        const { to, provider } = resolution;
        const next = within(visit, resolution);
        if (provider.scope === "unknown" || !passes.admit(to, next)) continue;
        visits.push(...to.needs.map((need) => ({ ...next, need })));
      }
    }
  }
}
