import { AsyncLocalStorage } from "node:async_hooks";
import type { Container } from "../container/container.js";
import { expectContainer } from "../container/expect-container.js";
import { currentAsker } from "../container/making/call.js";
import type { BeanRecord } from "../container/owning/bean-record.js";
import type { Binding } from "../container/registry/binding.js";
import type { Typed } from "../container/registry/injectable.js";
import { optionalChecks } from "../container/registry/optional-checks.js";
import { SCOPE } from "../container/registry/scope-container.js";
import type { Scope } from "../container/registry/scope.js";
import { shared } from "../core/annotation/shared.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { Reference, type TokenOrForward, tokenOf } from "../core/reference.js";
import { quoted } from "../core/token.js";

/** Holds the scope of the running work. */
export const scopeStorage = /* @__PURE__ */ shared(
  "currentScope",
  () => new AsyncLocalStorage<Container>(),
);

function warnIfRootIsAsked({ token }: Binding, asked: Scope): void {
  const current = !asked.parent && scopeStorage.getStore()?.[SCOPE];
  if (!current || current === asked || current.root !== asked) return;
  warnOnce(
    `The root container was asked for the scoped ${quoted(token)} inside a scope, so all scopes ` +
      "would share that bean. Resolve from currentScope(), or inject it with currentOf.",
  );
}

/** Turns on the check that only a program with a current scope needs. */
export function watchScopedBeans(): void {
  optionalChecks.scopedBean = warnIfRootIsAsked;
}

/** The bean whose own code has called `withScope`, while that call is on the stack. */
let enteredBy: BeanRecord | undefined;

/** The name of the singleton that is being built, unless its own code has called `withScope`. */
function singletonBeingBuilt(): string | undefined {
  const holder = currentAsker()?.holder;
  if (!holder?.build || holder === enteredBy) return undefined;
  return holder.binding.scope === "singleton" ? quoted(holder.binding.token) : undefined;
}

function requireScope(caller: string): Container {
  const scope = scopeStorage.getStore();
  if (!scope) {
    throw new BeanwireError(
      "SCOPE_MISMATCH",
      `${caller} was called outside a scope.`,
      "Call it in a handler that comes after scopePerRequest, or inside withScope(scope, work). " +
        "If a pool or queue calls you back, wrap the callback in AsyncResource.bind.",
    );
  }
  const singleton = singletonBeingBuilt();
  if (singleton === undefined) return scope;
  throw new BeanwireError(
    "SCOPE_MISMATCH",
    `${caller} was called while the singleton ${singleton} was being built, which would tie that to one scope.`,
    "Call it in the methods that need the bean, or make a scope for the set-up and use withScope.",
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
  watchScopedBeans();
  const outer = enteredBy;
  enteredBy = currentAsker()?.holder;
  try {
    return scopeStorage.run(scope, work);
  } finally {
    enteredBy = outer;
  }
}

/** The scope of the running work. Outside one, it throws `SCOPE_MISMATCH`. */
export function currentScope(): Container;
/** The scope of the running work. Outside one, it is `undefined` if it is `optional`. */
export function currentScope(options: { readonly optional: boolean }): Container | undefined;
export function currentScope(options?: { readonly optional: boolean }): Container | undefined {
  if (!options?.optional) return requireScope("currentScope()");
  return singletonBeingBuilt() === undefined ? scopeStorage.getStore() : undefined;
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
  return new Reference((where) => {
    const wanted = tokenOf(token, where);
    return {
      token: wanted,
      deferred: true,
      fix: "Register it, with { fromScope: true } if each scope is given its own.",
      from: () => requireScope(`The currentOf function of ${where}`),
    };
  });
}
