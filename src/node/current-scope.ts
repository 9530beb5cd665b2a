import { AsyncLocalStorage } from "node:async_hooks";
import { shared } from "../annotation/shared.js";
import { Reference, type TokenOrForward, tokenOf } from "../bean/references.js";
import type { Container } from "../container/container.js";
import type { Typed } from "../container/decorators/injectable.js";
import { expectContainer } from "../container/expect-container.js";
import { BeanwireError } from "../errors/beanwire-error.js";

/** Holds the scope of the running work. */
export const scopeStorage = /* @__PURE__ */ shared(
  "currentScope",
  () => new AsyncLocalStorage<Container>(),
);

function noScope(caller: string): never {
  throw new BeanwireError(
    "SCOPE_MISMATCH",
    `${caller} was called outside a scope.`,
    "Call it in a handler that comes after scopePerRequest, or inside withScope(scope, work). " +
      "If a pool or queue calls you back, wrap the callback in AsyncResource.bind.",
  );
}

/**
 * Runs `work` with `scope` as the current scope, which it stays for all that `work` awaits or
 * starts. Returns what `work` returns, and leaves it to the caller to dispose the scope.
 *
 * @example
 * await using scope = container.createScope().register(JOB, { useValue: job });
 * await withScope(scope, () => worker.run());
 */
export function withScope<T>(scope: Container, work: () => T): T {
  expectContainer(scope, "The first argument of withScope");
  if (typeof work !== "function") {
    throw new BeanwireError(
      "INVALID_VALUE",
      "The second argument of withScope is not a function.",
      "Write withScope(scope, () => work()).",
    );
  }
  return scopeStorage.run(scope, work);
}

/** The scope of the running work. Outside one, it throws `SCOPE_MISMATCH`. */
export function currentScope(): Container;
/** The scope of the running work. Outside one, it is `undefined` if it is `optional`. */
export function currentScope(options: { readonly optional: boolean }): Container | undefined;
export function currentScope(options?: { readonly optional: boolean }): Container | undefined {
  return scopeStorage.getStore() ?? (options?.optional ? undefined : noScope("currentScope()"));
}

/**
 * Asks for a function that resolves the token from the current scope each time it is called, so
 * that a singleton can reach the bean of the request that it is working for.
 *
 * @example
 * @Inject(currentOf(Transaction)) private transaction!: () => Transaction;
 */
export function currentOf<T>(token: Typed<T>): Reference<() => T>;
/** Asks for a function that resolves a string or symbol from the current scope. */
export function currentOf<T = never>(token: TokenOrForward): Reference<() => T>;
export function currentOf(token: TokenOrForward): Reference {
  return new Reference((where) => ({
    token: tokenOf(token, where),
    deferred: true,
    from: () => scopeStorage.getStore() ?? noScope(`The currentOf function of ${where}`),
  }));
}
