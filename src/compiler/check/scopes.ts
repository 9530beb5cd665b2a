import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { append } from "../scan/memo.js";
import { type Link, anchorOf, certainLinks, holdTogether, pathOf } from "../wiring/links.js";
import type { StaticBean, Wiring } from "../wiring/wiring.js";

function report(path: readonly Link[]): Diagnostic[] {
  const [holder, held] = [path[0]!.from.name, path.at(-1)!.to.name];
  const anchor = anchorOf(path);
  const message = `The singleton ${holder} would keep the scoped ${held} beyond its scope: ${pathOf(path)}.`;
  const fix = `Give ${holder} { scope: "scoped" }, or pass ${held} to the methods that need it.`;
  return anchor ? [errorAt(anchor, "scope-mismatch", message, fix)] : [];
}

/** Finds the singletons that would hold a scoped bean, directly or through transient ones. */
export function checkScopes(wiring: Wiring): Diagnostic[] {
  const scoped = wiring.allBeans().filter(({ provider }) => provider.scope === "scoped");
  if (scoped.length === 0) return [];
  const dependents = new Map<StaticBean, Link[]>();
  for (const bean of wiring.allBeans()) {
    for (const link of certainLinks(wiring, bean)) append(dependents, link.to, link);
  }
  // Walking back from the scoped beans visits each link once, however many singletons there are.
  const wayToScoped = new Map<StaticBean, Link | undefined>(
    scoped.map((bean) => [bean, undefined]),
  );
  const captures: Link[][] = [];
  for (const bean of wayToScoped.keys()) {
    for (const link of dependents.get(bean) ?? []) {
      const { scope } = link.from.provider;
      if (scope === "transient" && !wayToScoped.has(link.from)) wayToScoped.set(link.from, link);
      if (scope !== "singleton") continue;
      const path = [link];
      for (let next = wayToScoped.get(bean); next; next = wayToScoped.get(next.to)) path.push(next);
      captures.push(path);
    }
  }
  return captures.filter((path) => holdTogether(wiring, path)).flatMap(report);
}
