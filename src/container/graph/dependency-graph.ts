import type { Need } from "../../bean/recipe.js";
import type { BeanwireError } from "../../errors/beanwire-error.js";
import type { Binding } from "../binding.js";
import { planFor } from "../building/make-bean.js";
import { argumentsOf } from "../class-source.js";
import { ancestry, bindingsFor, lookUp } from "../lookup.js";
import type { Scope } from "../scope.js";
import { settingFor } from "../settings.js";

/** When a dependency is needed: before there is an instance, after, or only on use. */
export type EdgeKind = "constructor" | "member" | "lazy";

/** One bean's need for another. */
export interface Edge {
  readonly from: Node;
  readonly to: Node;
  readonly kind: EdgeKind;
  readonly at: { readonly label?: string };
}

/** A binding as one scope builds it. */
export interface Node {
  readonly binding: Binding;
  readonly scope: Scope;
  readonly edges: Edge[];
  readonly incoming: Edge[];
  /** What its own code was seen to resolve. */
  readonly asked: Node[];
}

/** What keeps a bean from being built. */
export interface Problem {
  readonly node: Node;
  readonly label?: string | undefined;
  readonly error: BeanwireError;
}

/** Everything that some bindings need, as far as annotations tell. */
export interface DependencyGraph {
  readonly entries: readonly Node[];
  readonly nodes: readonly Node[];
  readonly problems: readonly Problem[];
}

/**
 * How far a walk goes: not past singletons and scoped beans, along every annotation, or also to what
 * code was seen to resolve.
 */
export type Extent = "transients" | "declared" | "observed";

/** Follows dependencies from `bindings`, building nothing. */
export function walk(
  scope: Scope,
  bindings: Iterable<Binding>,
  extent: Extent = "declared",
): DependencyGraph {
  const nodes: Node[] = [];
  const problems: Problem[] = [];
  const known = new Map<Scope, Map<Binding, Node>>();

  function nodeOf(binding: Binding, asker: Scope): Node {
    const home = binding.homeFor(asker);
    const inHome = known.get(home) ?? new Map<Binding, Node>();
    let node = inHome.get(binding);
    if (!node) nodes.push((node = { binding, scope: home, edges: [], incoming: [], asked: [] }));
    known.set(home, inHome.set(binding, node));
    return node;
  }

  function follow(from: Node, need: Need, step: Edge["at"], when: EdgeKind): void {
    const at = "label" in need ? need : step;
    try {
      if ("setting" in need) return void settingFor(scope.family.settings, need);
      const kind = "token" in need && need.deferred ? "lazy" : when;
      for (const binding of bindingsFor(from.scope, need)) {
        const edge = { from, to: nodeOf(binding, from.scope), kind, at };
        from.edges.push(edge);
        edge.to.incoming.push(edge);
      }
    } catch (error) {
      problems.push({ node: from, label: at.label, error: error as BeanwireError });
    }
  }

  function attempt(node: Node, action: () => void): void {
    try {
      action();
    } catch (error) {
      problems.push({ node, error: error as BeanwireError });
    }
  }

  const entries = [...bindings].map((binding) => nodeOf(binding, scope));
  for (const node of nodes) {
    const { source, asked = [] } = node.binding;
    if (!source || (extent === "transients" && node.binding.scope !== "transient")) continue;
    attempt(node, () => {
      const needs = source.hidden ?? argumentsOf(source);
      for (const need of needs) follow(node, need, source, "constructor");
    });
    attempt(node, () => {
      for (const step of planFor(source)) {
        for (const need of step.needs) follow(node, need, step, "member");
      }
    });
    for (const token of extent === "observed" ? asked : []) {
      const binding = lookUp(node.scope, token, true);
      if (binding) node.asked.push(nodeOf(binding, node.scope));
    }
  }
  return { entries, nodes, problems };
}

/** Every binding that the scope or an ancestor registered. */
export function visibleBindings(scope: Scope): Binding[] {
  return ancestry(scope).flatMap(({ bindings }) => [...(bindings?.values() ?? [])].flat());
}

/** The beans that the node needs, or was seen to resolve. */
export function dependenciesOf({ edges, asked }: Node): Node[] {
  return [...edges.map(({ to }) => to), ...asked];
}

/** The beans that must be there before the node's is ready. */
export function eagerNeeds({ edges }: Node): Node[] {
  return edges.filter(({ kind }) => kind !== "lazy").map(({ to }) => to);
}
