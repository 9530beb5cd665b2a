import { cachedBelow } from "../graph/dependency-graph.js";
import type { Binding } from "../registry/binding.js";
import { bindingsFor } from "../registry/lookup.js";
import type { TokenNeed } from "../registry/needs.js";
import { RESOLVE, type ScopeContainer } from "../registry/scope-container.js";
import type { Scope } from "../registry/scope.js";
import type { Build } from "./build.js";
import { checkCapture } from "./obtain.js";
import { ownProducts } from "./parts.js";

/** A test's stub for `currentOf` is in the host's own container, and needs no current scope. */
function containerFor(home: Scope, { from, token }: TokenNeed): ScopeContainer {
  return from && !home.root.substitutes?.isStubbed(token) ? from() : home.container;
}

/**
 * The function for a `lazy` member, `providerOf`, `factoryOf` or `currentOf` in the binding's bean.
 * A missing or captured bean is reported now, not on first use. A link passes no `build`.
 */
export function deferredValue(
  scope: Scope,
  need: TokenNeed,
  binding: Binding,
  build?: Build,
): (...args: unknown[]) => unknown {
  const holder = need.from ? undefined : build?.holder;
  const bindings = need.from ? [] : bindingsFor(scope, need, binding);
  for (const cached of holder ? cachedBelow(scope, bindings) : []) {
    checkCapture(cached, scope, build);
    (holder!.mayHold ??= new Set()).add(cached);
  }
  const deferredBy = { holder, binding, abandoned: build && (build.abandoned ??= []) };
  const ownProduct = need.owned && ownProducts(build!);
  return (...args) => {
    const extraArgs = need.creates ? args : undefined;
    const bean = containerFor(scope, need)[RESOLVE](need, { deferredBy, extraArgs });
    if (ownProduct) (need.all ? (bean as unknown[]) : [bean]).forEach(ownProduct);
    return bean;
  };
}
