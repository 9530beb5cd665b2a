import { walk } from "../container/graph/dependency-graph.js";
import { beansOf } from "../container/owning/holdings.js";
import { register } from "../container/owning/register.js";
import { remove } from "../container/owning/remove.js";
import type { Lifetime } from "../container/provider.js";
import type { Binding } from "../container/registry/binding.js";
import { lookUp, registered } from "../container/registry/lookup.js";
import type { Scope } from "../container/registry/scope.js";
import { substitutesOf } from "../container/substitute-table.js";
import { groupBy } from "../core/group-by.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";

/** The binding at the end of the token's aliases. */
function targetOf(scope: Scope, token: Token): Binding | undefined {
  const chain = reach([lookUp(scope, token, true)], (binding) =>
    binding?.target === undefined ? [] : [lookUp(scope, binding.target, true)],
  );
  return [...chain].find((binding) => binding?.scope !== "transient");
}

function withScopeOf(original: Binding | undefined, provider: Lifetime<never>): object {
  const builds =
    typeof provider === "object" &&
    ["useClass", "useFactory", "useBean"].some((key) => key in provider);
  const lasts = original && original.scope !== "transient";
  return builds && lasts ? { scope: original.scope, ...provider } : provider;
}

/** The scope's beans that declare a need for the token, also a lazy or optional one not yet met. */
function dependentsOf(scope: Scope, token: Token): Set<Binding> {
  const { nodes } = walk(
    scope,
    beansOf(scope).map(({ binding }) => binding),
  );
  const dependents = groupBy(nodes, ({ edges }) => edges.map(({ to }) => to));
  const replaced = nodes.filter(({ binding }) => binding.token === token);
  const reached = reach(replaced, (node) => dependents.get(node) ?? []);
  return new Set([...reached].map(({ binding }) => binding));
}

/**
 * Makes the provider the only one for the token. The replaced beans are disposed with the
 * container.
 */
export function override(scope: Scope, token: Token, provider: object): void {
  const onDemand = scope.family.implicitBindings.get(token as object);
  const old = [...registered(scope, token), ...(onDemand?.kind === "class" ? [onDemand] : [])];
  register(scope, token, withScopeOf(targetOf(scope, token), provider));
  for (const binding of old) binding.owner.withdraw(binding);
  substitutesOf(scope).overridden.add(token);
  const dependents = [...dependentsOf(scope, token)].flatMap(
    (one) => scope.owning?.beans.get(one) ?? [],
  );
  remove(scope, [...old, ...dependents]);
}
