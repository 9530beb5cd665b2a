// What makes a graph of beans sound, as functions over plain data. The container and the compiler's
// check each describe their beans in these terms, and so agree.
import { components } from "../../core/components.js";
import { groupBy } from "../../core/group-by.js";
import { reach } from "../../core/reach.js";
import type { BeanScope } from "../registry/bean-scope.js";

/** When a dependency is needed: before there is an instance, after, or only on use. */
export type EdgeKind = "constructor" | "member" | "lazy";

/** One bean's need for another. */
export interface RuleEdge<Bean> {
  readonly from: Bean;
  readonly to: Bean;
  readonly kind: EdgeKind;
  /** The bean comes from whichever scope is current at each use, so it is not captured. */
  readonly usesCurrentScope?: boolean | undefined;
}

/** A bean with what it needs. */
export interface RuleBean<Edge> {
  readonly scope: BeanScope;
  readonly edges: readonly Edge[];
}

type Bean<Self> = RuleBean<RuleEdge<Self>>;

/** Whether a bean that holds another, itself or through transients, would outlive its scope. */
export function wouldCapture(holder: BeanScope, held: BeanScope): boolean {
  return holder === "singleton" && held === "scoped";
}

/** One loop from each group of beans that need each other through `blocks` edges alone. */
function loops<B extends Bean<B>>(
  beans: readonly B[],
  blocks: (edge: RuleEdge<B>) => boolean,
): B["edges"][number][][] {
  const groups = components(beans, ({ edges }) => edges.filter(blocks).map(({ to }) => to));
  return groups.flatMap((group) => {
    const first = group[0]!;
    if (group.length === 1 && !first.edges.some(({ to }) => to === first)) return [];
    const members = new Set(group);
    const onward = (bean: B): RuleEdge<B> | undefined =>
      bean.edges.find((edge) => blocks(edge) && members.has(edge.to));
    if (!onward(first)) return [];
    const trail = [...reach([onward(first)!], ({ to }) => [onward(to)!])];
    return [trail.slice(trail.findIndex(({ from }) => from === trail.at(-1)!.to))];
  });
}

/**
 * The cycles that cannot be built, each as its edges in order: those of constructors alone, where
 * no bean can come first, and those of transients alone, which never end.
 */
export function impossibleCycles<B extends Bean<B>>(beans: readonly B[]): B["edges"][number][][] {
  const inConstructor = ({ kind }: RuleEdge<B>): boolean => kind === "constructor";
  const transients = beans.filter(({ scope }) => scope === "transient");
  const endless = loops(
    transients,
    ({ kind, from }) => kind !== "lazy" && from.scope === "transient",
  );
  return [...loops(beans, inConstructor), ...endless.filter((loop) => !loop.every(inConstructor))];
}

/** Each way from a singleton, through transients, to a scoped bean, as its edges in order. */
export function capturedScopes<B extends Bean<B>>(beans: readonly B[]): B["edges"][number][][] {
  if (!beans.some(({ scope }) => scope === "scoped")) return [];
  const edges = beans.flatMap((bean) => bean.edges.filter((edge) => !edge.usesCurrentScope));
  const incoming = groupBy(edges, ({ to }) => [to]);
  // Search backwards from the scoped beans, through transients. For each bean reached, this holds
  // its edge toward the scoped bean.
  const toward = new Map<B, RuleEdge<B> | undefined>();
  for (const bean of beans) if (bean.scope === "scoped") toward.set(bean, undefined);
  const trails: RuleEdge<B>[][] = [];
  for (const bean of toward.keys()) {
    for (const edge of incoming.get(bean) ?? []) {
      const { from } = edge;
      if (from.scope === "transient" && !toward.has(from)) toward.set(from, edge);
      if (!wouldCapture(from.scope, "scoped")) continue;
      trails.push([...reach([edge], ({ to }) => [toward.get(to) ?? []].flat())]);
    }
  }
  return trails;
}

/** The beans and all that must be ready before them, each after its dependencies. */
export function buildOrder<B extends Bean<B>>(beans: readonly B[]): B[] {
  return components(beans, ({ edges }) =>
    edges.filter(({ kind }) => kind !== "lazy").map(({ to }) => to),
  ).flat();
}
