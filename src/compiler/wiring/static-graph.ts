import type { BeanGraph, GraphBean, GraphEdge } from "../../container/graph/bean-graph.js";
import { findBuiltIn } from "../scan/annotations.js";
import type { Model } from "../scan/model.js";
import type { Need } from "./needs.js";
import { type StaticBean, Wiring } from "./wiring.js";

function edgeKind({ isLazy, shape, isConstructorArgument }: Need): GraphEdge["kind"] {
  if (isLazy || shape === "provider") return "lazy";
  return isConstructorArgument ? "constructor" : "member";
}

/** A class with annotations that only record, or only bind views, is no bean unless it is used. */
function isWired({ provider, needs }: StaticBean): boolean {
  const isPlain =
    provider.kind === "class" && !provider.call && !findBuiltIn(provider.class, "Bean");
  return !isPlain || needs.length > 0;
}

/** What `container.graph()` would give, from the source. What it does not show is `unknown`. */
export function staticGraph(model: Model): BeanGraph {
  const wiring = new Wiring(model);
  const links = wiring.allBeans().flatMap((from) => {
    const { provider, name, needs } = from;
    const aliased = provider.kind === "alias" ? wiring.beansOf(provider.target) : [];
    return [
      ...aliased.map((to) => ({ from, to, member: name, kind: "constructor" as const })),
      ...needs.flatMap((need) =>
        wiring
          .answersTo(need)
          .map((to) => ({ from, to, member: need.label, kind: edgeKind(need) })),
      ),
    ];
  });
  const needed = new Set(links.map(({ to }) => to));
  const uses = new Map<string, number>();
  const beans = new Map<StaticBean, GraphBean>();
  for (const bean of wiring.allBeans().filter((one) => needed.has(one) || isWired(one))) {
    const name = bean.name.startsWith('"') ? (JSON.parse(bean.name) as string) : bean.name;
    const use = uses.set(name, (uses.get(name) ?? 0) + 1).get(name)!;
    const { scope, kind } = bean.provider;
    const shown = {
      name,
      scope,
      kind: bean.isDescribed ? "described" : kind === "opaque" ? "unknown" : kind,
    };
    beans.set(bean, { id: use === 1 ? name : `${name}#${use}`, ...shown } as GraphBean);
  }
  const edges = links.map((link) => ({
    ...link,
    from: beans.get(link.from)!.id,
    to: beans.get(link.to)!.id,
  }));
  return { beans: [...beans.values()], edges };
}
