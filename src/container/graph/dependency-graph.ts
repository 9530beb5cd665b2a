import type { Need } from "../../core/recipe.js";
import type { BeanScope } from "../registry/bean-scope.js";
import type { Binding } from "../registry/binding.js";
import { argumentsOf, planFor } from "../registry/class-recipe.js";
import { bindingsFor, lookUp } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import type { Scope } from "../registry/scope.js";
import { type EdgeKind, type RuleEdge, buildOrder } from "./rules.js";

/** One bean's need for another. */
export interface Edge extends RuleEdge<Node> {
  /** The member or parameter. */
  readonly label: string;
}

/** A binding as one scope builds it. */
export interface Node {
  readonly binding: Binding;
  readonly scope: BeanScope;
  readonly home: Scope;
  readonly edges: Edge[];
  /** The edge by which it was first reached. */
  via?: Edge;
}

/**
 * Something for `validate` to look at: a missing token, an error, or a setting that may be wrong.
 */
export interface Finding {
  readonly node: Node;
  readonly label?: string | undefined;
  readonly missing?: TokenNeed;
  readonly thrown?: unknown;
  readonly setting?: Need;
}

/** Everything that some bindings need, as far as their declarations tell. */
export interface DependencyGraph {
  readonly entries: readonly Node[];
  readonly nodes: readonly Node[];
  readonly findings: readonly Finding[];
}

/**
 * Follows needs from `bindings`, building nothing. With `onlyTransients`, it does not follow those
 * of singletons and scoped beans.
 */
export function walk(
  scope: Scope,
  bindings: readonly Binding[],
  onlyTransients = false,
): DependencyGraph {
  const nodes: Node[] = [];
  const findings: Finding[] = [];
  const known = new Map<Scope, Map<Binding, Node>>();

  function nodeOf(binding: Binding, asker: Scope): Node {
    const home = binding.homeFor(asker);
    const inHome = known.get(home) ?? new Map<Binding, Node>();
    const found = inHome.get(binding);
    if (found) return found;
    const node = { binding, scope: binding.scope, home, edges: [] };
    nodes.push(node);
    inHome.set(binding, node);
    known.set(home, inHome);
    return node;
  }

  function attempt(node: Node, label: string | undefined, action: () => void): void {
    try {
      action();
    } catch (thrown) {
      findings.push({ node, label, thrown });
    }
  }

  function follow(from: Node, need: Need, stepLabel: string, when: EdgeKind): void {
    const { label = stepLabel } = need;
    if ("setting" in need) {
      findings.push({ node: from, label, setting: need });
      return;
    }
    const { token, all, optional, creates, deferred, from: current } = need as TokenNeed;
    const isRequired = token !== undefined && !all && !optional && !creates;
    attempt(from, label, () => {
      if (isRequired && !lookUp(from.home, token, true)) {
        findings.push({ node: from, label, missing: need as TokenNeed });
        return;
      }
      for (const binding of bindingsFor(from.home, need, from.binding)) {
        const to = nodeOf(binding, from.home);
        const kind = deferred ? "lazy" : when;
        const edge = { from, to, kind, label, usesCurrentScope: !!current };
        from.edges.push(edge);
        to.via ??= edge;
      }
    });
  }

  const entries = bindings.map((binding) => nodeOf(binding, scope));
  for (const node of nodes) {
    const { recipe } = node.binding;
    if (!recipe || (onlyTransients && node.scope !== "transient")) continue;
    attempt(node, undefined, () => {
      for (const need of argumentsOf(recipe)) follow(node, need, recipe.label, "constructor");
    });
    attempt(node, undefined, () => {
      for (const step of planFor(scope, recipe)) {
        for (const need of step.needs) follow(node, need, step.label, "member");
      }
      for (const need of recipe.lateNeeds ?? []) follow(node, need, recipe.label, "member");
    });
  }
  return { entries, nodes, findings };
}

/** The singletons and scoped beans among the bindings, and those that the transients need. */
export function cachedBelow(scope: Scope, bindings: Binding[]): Binding[] {
  const isCached = (binding: Binding): boolean => binding.scope !== "transient";
  if (bindings.every(isCached)) return bindings;
  const reached = buildOrder(walk(scope, bindings, true).entries);
  return reached.map(({ binding }) => binding).filter(isCached);
}
