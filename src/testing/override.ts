import { walk } from "../container/graph/dependency-graph.js";
import type { BeanRecord } from "../container/owning/bean-record.js";
import { beansOf } from "../container/owning/holdings.js";
import { register } from "../container/owning/register.js";
import { remove } from "../container/owning/remove.js";
import type { Lifetime } from "../container/provider.js";
import type { Binding } from "../container/registry/binding.js";
import { lookUp, registered, visibleBindings } from "../container/registry/lookup.js";
import type { Scope } from "../container/registry/scope.js";
import { substitutesOf } from "../container/substitute-table.js";
import type { Class } from "../core/annotation/class.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { groupBy } from "../core/group-by.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";
import { quoted } from "../core/token.js";
import { otherNamesOf, pointAt } from "./other-names.js";
import { installInPlaceOf, replacingModule } from "./override-module.js";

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

/** The scope's beans that declare a need for a token, also a lazy or optional one not yet met. */
function dependentsOf(scope: Scope, tokens: Token[]): Set<Binding> {
  const { nodes } = walk(
    scope,
    beansOf(scope).map(({ binding }) => binding),
  );
  const dependents = groupBy(nodes, ({ edges }) => edges.map(({ to }) => to));
  const replaced = nodes.filter(({ binding }) => tokens.includes(binding.token));
  const reached = reach(replaced, (node) => dependents.get(node) ?? []);
  return new Set([...reached].map(({ binding }) => binding));
}

/** Registers the provider, and gives the registrations that it replaces. */
function registerInPlace(scope: Scope, token: Token, provider: object): Binding[] {
  const onDemand = scope.family.implicitBindings.get(token as object);
  const old = [...registered(scope, token), ...(onDemand?.kind === "class" ? [onDemand] : [])];
  const names = otherNamesOf(scope, token);
  register(scope, token, withScopeOf(targetOf(scope, token), provider));
  const [real, fake] = [old.at(-1), scope.bindings?.get(token)?.at(-1)];
  // So that `annotatedWith` finds the fake where it found the real bean.
  if (real && fake) fake.replacedClass = real.recipe?.type ?? real.replacedClass;
  return [...old, ...pointAt(scope, token, names)];
}

/** Installs the module `fake`, and gives the registrations that it replaces. */
function installInPlace(scope: Scope, real: Class, fake: Class): Binding[] {
  const old = installInPlaceOf(scope, real, fake);
  const isImported = !old.some(({ token }) => token === real) && !!scope.bindings?.has(real);
  if (!isImported) register(scope, real, { useToken: fake });
  return old;
}

/**
 * Makes the provider the only one for the token. Returns the beans that were built with what it
 * replaces, which are out of the container and have yet to be disposed.
 */
export function override(scope: Scope, token: Token, provider: object): BeanRecord[] {
  const fake = replacingModule(token, provider);
  const old = fake
    ? installInPlace(scope, token as Class, fake)
    : registerInPlace(scope, token, provider);
  for (const binding of old) binding.owner.withdraw(binding);
  substitutesOf(scope).overridden.add(token);
  const added = fake ? (scope.bindings?.get(fake)?.at(-1)?.decision?.tokens ?? []) : [];
  const dependents = [...dependentsOf(scope, [token, ...added])].flatMap(
    (one) => scope.owning?.beans.get(one) ?? [],
  );
  return remove(scope, [...old, ...dependents]);
}

/** `start` builds a class that was registered for its `as`, also when that is overridden. */
export function warnOfRealClasses(scope: Scope): void {
  const bindings = visibleBindings(scope);
  const behindOverrides = bindings.filter(
    ({ scope, token, aliases = [] }) =>
      scope === "singleton" &&
      aliases.length > 0 &&
      aliases.every(({ target, isRemoved }) => target === token && isRemoved),
  );
  if (behindOverrides.length === 0) return;
  const edges = walk(scope, bindings).nodes.flatMap(({ edges }) => edges);
  for (const binding of behindOverrides) {
    if (edges.some(({ to }) => to.binding === binding)) continue;
    warnOnce(
      `start() builds the real ${quoted(binding.token)}, although ` +
        `${quoted(binding.aliases![0]!.token)} is overridden. Override the class instead.`,
    );
  }
}
