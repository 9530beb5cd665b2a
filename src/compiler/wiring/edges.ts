// The static graph in the terms of the container's own rules.
import type { ts } from "ts-morph";
import type { EdgeKind, RuleEdge } from "../../container/graph/rules.js";
import type { BeanScope } from "../../container/registry/bean-scope.js";
import type { Need } from "./need.js";
import type { StaticBean } from "./static-beans.js";
import type { Resolution, Wiring } from "./wiring.js";

/** A bean as the rules take it. */
export interface RuleNode {
  readonly bean: StaticBean;
  readonly scope: BeanScope;
  readonly edges: Edge[];
}

/** A resolution as the rules take it. */
export interface Edge extends RuleEdge<RuleNode> {
  readonly resolution: Resolution;
}

/** When the need is met: before its bean exists, after, or only on use. */
export function edgeKindOf({ isLazy, shape, isConstructorArgument }: Need): EdgeKind {
  if (isLazy || shape === "provider" || shape === "current") return "lazy";
  return isConstructorArgument ? "constructor" : "member";
}

/** Every bean, with the resolutions that count. One whose scope is computed is given `guess`. */
export function ruleGraph(
  wiring: Wiring,
  counts: (resolution: Resolution, from: StaticBean) => boolean,
  guess: BeanScope,
): RuleNode[] {
  const nodes = new Map(
    wiring.allBeans().map((bean): [StaticBean, RuleNode] => {
      const { scope } = bean.provider;
      return [bean, { bean, scope: scope === "unknown" ? guess : scope, edges: [] }];
    }),
  );
  for (const [bean, from] of nodes) {
    for (const resolution of wiring.resolutionsOf(bean).filter((one) => counts(one, bean))) {
      const usesCurrentScope = resolution.need.shape === "current";
      const to = nodes.get(resolution.to);
      if (to) {
        from.edges.push({
          from,
          to,
          kind: edgeKindOf(resolution.need),
          usesCurrentScope,
          resolution,
        });
      }
    }
  }
  return [...nodes.values()];
}

/** `A.b → B.c → C`. */
export function pathOf(edges: readonly Edge[]): string {
  const steps = edges.map(({ from: { bean }, resolution: { need } }) => {
    if (need.isIndirect || need.member === "") return bean.name;
    return need.isConstructorArgument
      ? `${bean.name}(${need.member})`
      : `${bean.name}.${need.member}`;
  });
  const shown = steps.length > 30 ? [...steps.slice(0, 30), "…"] : steps;
  return [...shown, edges.at(-1)!.to.bean.name].join(" → ");
}

/** Where a finding about a path belongs: at its first member or parameter, if it has one. */
export function anchorOf(edges: readonly Edge[]): ts.Node {
  return (edges.find(({ resolution }) => !resolution.need.isIndirect) ?? edges[0]!).resolution.need
    .node;
}
