import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { type Link, anchorOf, certainLinks, holdTogether, pathOf } from "../wiring/links.js";
import type { StaticBean, Wiring } from "../wiring/wiring.js";

/** Cycles that share no bean, found in one walk. It keeps its own stack, as chains can be long. */
function findCycles(beans: readonly StaticBean[], linksOf: (bean: StaticBean) => Link[]): Link[][] {
  const cycles: Link[][] = [];
  const visited = new Set<StaticBean>();
  const depthOf = new Map<StaticBean, number>();
  const stack: { bean: StaticBean; pending: Link[]; taken?: Link | undefined }[] = [];
  /** How much of the stack is on, or leads to, a cycle that was found already. */
  let spent = 0;
  const enter = (bean: StaticBean): void => {
    visited.add(bean);
    depthOf.set(bean, stack.length);
    stack.push({ bean, pending: linksOf(bean).reverse() });
  };
  for (const start of beans) {
    if (!visited.has(start)) enter(start);
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const link = (top.taken = top.pending.pop());
      if (!link) {
        depthOf.delete(stack.pop()!.bean);
        spent = Math.min(spent, stack.length);
      } else if (!visited.has(link.to)) enter(link.to);
      else if ((depthOf.get(link.to) ?? -1) >= spent) {
        cycles.push(stack.slice(depthOf.get(link.to)).map(({ taken }) => taken!));
        spent = stack.length;
      }
    }
  }
  return cycles;
}

const isImmediate = ({ need }: Link): boolean => !need?.isLazy && need?.shape !== "provider";
const throughConstructor = ({ need }: Link): boolean => need?.isConstructorArgument ?? true;
const betweenTransients = ({ from }: Link): boolean => from.provider.scope === "transient";

function report(cycle: readonly Link[]): Diagnostic[] {
  const anchor = anchorOf(cycle);
  const fix = cycle.every(throughConstructor)
    ? "Take one of them through providerOf(), or through a field of a singleton."
    : "Make one of them a singleton with @Bean(), or inject one with { lazy: true }.";
  const message = `These beans need each other, and none can be built first: ${pathOf(cycle)}.`;
  return anchor ? [errorAt(anchor, "circular-dependency", message, fix)] : [];
}

/** Finds the cycles that no order can build: of constructors alone, or of transient beans alone. */
export function checkCycles(wiring: Wiring): Diagnostic[] {
  return [throughConstructor, betweenTransients]
    .flatMap((counts) =>
      findCycles(wiring.allBeans(), (bean) =>
        certainLinks(wiring, bean).filter(isImmediate).filter(counts),
      ),
    )
    .filter((cycle) => holdTogether(wiring, cycle))
    .flatMap(report);
}
