// A wiring file's bean goes by its id, its aliases, its entry in `tokens` and its class. An override
// of one of them must replace the bean for all, or the others would reach the real one.
import { addBinding } from "../container/owning/register.js";
import { aliasBinding } from "../container/registry/alias.js";
import type { Binding } from "../container/registry/binding.js";
import { registered } from "../container/registry/lookup.js";
import type { Scope } from "../container/registry/scope.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";

function standInsOf({ substitutes }: Scope, type: Token): Token[] {
  const token = substitutes?.standInFor(type);
  return token === undefined ? [] : [token];
}

/** The token, and the names that lead from it to a wiring file's beans. */
export function otherNamesOf(scope: Scope, token: Token): Token[] {
  const names = reach([token], (name) => {
    const bindings = registered(scope, name);
    if (bindings.length === 0) return standInsOf(scope, name);
    return bindings.flatMap(({ isOtherName, target }) => (isOtherName ? [target!] : []));
  });
  return [...names];
}

/**
 * Makes the names stand for the token's new bean, unless that wraps one of them. Returns the
 * registrations that this replaces.
 */
export function pointAt(scope: Scope, token: Token, names: readonly Token[]): Binding[] {
  const others = names.filter((name) => name !== token);
  const needs = registered(scope, token).at(-1)?.recipe?.args ?? [];
  const needed = needs.flatMap((need) => ("token" in need ? otherNamesOf(scope, need.token) : []));
  if (others.some((name) => needed.includes(name))) return [];
  return others.flatMap((name) => {
    const old = registered(scope, name);
    addBinding(Object.assign(aliasBinding(scope, name, token, "transient"), { isOtherName: true }));
    return old;
  });
}
