// A scope's tsyringe child asks the scope about every token, so both see the same beans at any
// depth.
import type { DependencyContainer } from "tsyringe";
import { Call, resolution } from "../../container/making/call.js";
import { disposeBean } from "../../container/owning/dispose-beans.js";
import { beansOf, hasChildren, hasWork, ownedBy } from "../../container/owning/holdings.js";
import { holdersFirst } from "../../container/owning/order.js";
import { addBinding } from "../../container/owning/register.js";
import type { Binding } from "../../container/registry/binding.js";
import { disposed } from "../../container/registry/failures.js";
import { registered } from "../../container/registry/lookup.js";
import type { Scope } from "../../container/registry/scope.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { throwCleanupFailures } from "../../core/injection/release.js";
import type { Token } from "../../core/token-types.js";
import { bindingOfRegistration } from "./foreign-bindings.js";
import type { Internals } from "./internals.js";
import { globalContainer } from "./library.js";
import { keepingErrors, lookupsOf } from "./mirror.js";

/**
 * Drops the instances of tsyringe's registrations, and the registrations that `drops` picks. As in
 * tsyringe, beans that hold such an instance keep it, and it is disposed with the container.
 */
function forget(scope: Scope, drops: (binding: Binding) => boolean): void {
  for (const binding of scope.ownBindings) {
    if (binding.registry && drops(binding)) binding.owner.withdraw(binding);
  }
  for (const { binding } of beansOf(scope)) {
    if (binding.registry && !binding.borrowed) scope.owning!.beans.delete(binding);
  }
  scope.changed();
}

/**
 * Callers of tsyringe's `dispose` often do not await it, so all that can be done synchronously is.
 */
async function disposeEagerly(scope: Scope): Promise<void> {
  const failures = [
    scope.container.dispose().then(
      () => [],
      ({ errors }: BeanwireError) => errors,
    ),
  ];
  const mustWait = scope.isOpen || hasChildren(scope) || resolution.current;
  const beans = mustWait ? [] : holdersFirst(ownedBy(scope), (record) => record.scope === scope);
  while (beans.length > 0 && !hasWork(scope) && scope.owning!.owned!.size === beans.length) {
    failures.push(disposeBean(beans.shift()!));
  }
  throwCleanupFailures((await Promise.all(failures)).flat());
}

/** The scope as a tsyringe container. */
export function createBridge(scope: Scope): DependencyContainer {
  // `createChildContainer` would walk every registration, for copies that the scope has no use for.
  const plain = globalContainer as Internals;
  const child = new plain.constructor(scope.family.parent);
  return Object.assign(child, lookupsOf(scope), {
    // This keeps it out of Vue's reactive proxies, as it does a Container.
    [Symbol.toStringTag]: "DependencyContainer",
    ensureNotDisposed(): void {
      if (!scope.isOpen) throw disposed();
    },
    isRegistered(token: Token, recursive?: boolean): boolean {
      child.ensureNotDisposed();
      return recursive ? registered(scope, token).length > 0 : !!scope.bindings?.has(token);
    },
    register(token: Token, ...rest: unknown[]): DependencyContainer {
      plain.register.apply(child, [token, ...rest] as never);
      const registration = child._registry._registryMap.get(token)!.at(-1)!;
      addBinding(bindingOfRegistration(scope, token, registration, child));
      return child;
    },
    resolveAll(...args: unknown[]): unknown {
      // As one call, within which `ResolutionScoped` beans are shared.
      const outer = resolution.current;
      resolution.current ??= new Call(scope);
      try {
        return plain.resolveAll.apply(child, args as never);
      } finally {
        resolution.current = outer;
      }
    },
    resolveParams: (context: unknown, type: unknown) =>
      keepingErrors(plain.resolveParams.call(child, context, type)),
    reset(): void {
      plain.reset.call(child);
      forget(scope, () => true);
    },
    clearInstances(): void {
      plain.clearInstances.call(child);
      forget(scope, ({ kind }) => kind === "value");
    },
    createChildContainer: () => scope.container.createScope().tsyringe,
    dispose: () => disposeEagerly(scope),
  });
}
