import type { BeanGraph, GraphBean } from "../../container/graph/bean-graph.js";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import { edgeKindOf } from "./edges.js";
import type { StaticBean } from "./static-beans.js";
import { plainName } from "./tokens.js";
import { Wiring } from "./wiring.js";

/** A class with annotations that only record, or only bind views, is no bean unless it is used. */
function isWired({ provider, needs }: StaticBean): boolean {
  const isPlain =
    provider.kind === "class" && !provider.site && !findBuiltIn(provider.class, "Bean");
  return !isPlain || needs.some(({ shape }) => shape !== "setting");
}

function kindOf({ provider: { kind }, described }: StaticBean): string {
  if (described) return "described";
  return kind === "opaque" ? "unknown" : kind === "method" ? "factory" : kind;
}

/** What `container.graph()` would give, from the source. What it does not show is `unknown`. */
export function staticGraph(model: Model): BeanGraph {
  const wiring = new Wiring(model);
  const resolutions = wiring.allBeans().flatMap((from) =>
    wiring
      .resolutionsOf(from)
      // The container's own graph cannot show what a factory resolves.
      .filter(({ need }) => !need.isIndirect || from.provider.kind !== "factory")
      .map((resolution) => ({ ...resolution, from })),
  );
  const needed = new Set(resolutions.map(({ to }) => to));
  const uses = new Map<string, number>();
  const beans = new Map<StaticBean, GraphBean>();
  for (const bean of wiring.allBeans().filter((one) => needed.has(one) || isWired(one))) {
    const name = bean.token ? plainName(bean.token) : bean.name;
    const use = uses.set(name, (uses.get(name) ?? 0) + 1).get(name)!;
    const id = use === 1 ? name : `${name}#${use}`;
    beans.set(bean, { id, name, scope: bean.provider.scope, kind: kindOf(bean) } as GraphBean);
  }
  const edges = resolutions.map(({ from, to, need }) => ({
    from: beans.get(from)!.id,
    to: beans.get(to)!.id,
    member: from.provider.kind === "alias" ? beans.get(from)!.name : need.label,
    kind: edgeKindOf(need),
  }));
  return { beans: [...beans.values()], edges };
}
