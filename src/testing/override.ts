import type { Token } from "../annotation/token-types.js";
import type { Binding } from "../container/binding.js";
import { type Node, dependenciesOf, walk } from "../container/graph/dependency-graph.js";
import { reach } from "../container/graph/reach.js";
import { lookUp } from "../container/lookup.js";
import type { Lifetime } from "../container/provider.js";
import { register } from "../container/register.js";
import type { Scope } from "../container/scope.js";

/** The scope's finished beans that hold the token's bean, directly or through others. */
function dependentsOf(scope: Scope, token: Token): Binding[] {
  const { nodes } = walk(scope, scope.held?.keys() ?? [], "observed");
  const dependents = new Map(nodes.map((node): [Node, Node[]] => [node, []]));
  for (const node of nodes) {
    for (const used of dependenciesOf(node)) dependents.get(used)!.push(node);
  }
  const replaced = nodes.filter(({ binding }) => binding.token === token);
  return [...reach(replaced, (node) => dependents.get(node)!)].map(({ binding }) => binding);
}

function withScopeOf(original: Binding | undefined, provider: Lifetime<never>): object {
  const builds =
    typeof provider === "object" && ("useClass" in provider || "useFactory" in provider);
  const lasts = original && original.scope !== "transient";
  return builds && lasts ? { scope: original.scope, ...provider } : provider;
}

/** Makes the provider the only one for the token. What it outdates is still disposed in the end. */
export function override(scope: Scope, token: Token, provider: object): void {
  const count = scope.bindings?.get(token)?.length ?? 0;
  register(scope, token, withScopeOf(targetOf(scope, token), provider));
  scope.bindings?.get(token)?.splice(0, count);
  (scope.family.replaced ??= new Set()).add(token);
  for (const binding of dependentsOf(scope, token)) scope.held?.delete(binding);
}

/** The binding at the end of the token's aliases. */
function targetOf(scope: Scope, token: Token): Binding | undefined {
  const chain = reach([lookUp(scope, token, true)], (binding) => {
    const [target] = binding?.kind === "alias" ? binding.source!.args! : [];
    return target && "token" in target ? [lookUp(scope, target.token, true)] : [];
  });
  return [...chain].find((binding) => binding?.scope !== "transient");
}
