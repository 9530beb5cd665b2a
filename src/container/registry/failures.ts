import { BeanwireError, amended, failureAt } from "../../core/errors/beanwire-error.js";
import type { Token } from "../../core/token-types.js";
import { quoted } from "../../core/token.js";
import type { Binding } from "./binding.js";
import type { Scope } from "./scope.js";

/** How many beans may be waiting on each other in one chain. */
export const MAX_DEPTH = 1024;

/** The error for a chain past the limit, or for one that filled the stack first. */
export function tooDeep(cause?: unknown): BeanwireError {
  return new BeanwireError(
    "LIMIT_EXCEEDED",
    `Dependencies nest deeper than ${MAX_DEPTH} beans, or than the call stack allows.`,
    "Look for endless recursion, or break the chain with lazy.",
    cause ? { cause } : {},
  );
}

/** The error to pass on when `label` failed. */
export function failure(label: string, thrown: unknown): BeanwireError {
  const error = failureAt(label, thrown);
  const isOverflow =
    error.label === label && error.userMessage === "Maximum call stack size exceeded";
  return isOverflow ? failureAt(label, tooDeep(thrown)) : error;
}

/** The same with the settings hidden, for what a bean's own code threw. */
export function redactedFailure({ family }: Scope, label: string, thrown: unknown): BeanwireError {
  return family.hideSecrets(failure(label, thrown));
}

/** The error for a cycle that cannot be built. */
export function circular(loop: readonly Binding[]): BeanwireError {
  const chain = [...loop, loop[0]!].map(({ token }) => quoted(token)).join(" → ");
  if (loop.every(({ kind }) => kind === "described")) {
    return new BeanwireError(
      "LIMIT_EXCEEDED",
      `Value decorators describe beans without end: ${chain}.`,
      "Give that member another value, such as null, or use ref().",
    );
  }
  return new BeanwireError(
    "CIRCULAR_DEPENDENCY",
    `These beans need each other: ${chain}.`,
    (loop.length > 1 ? "" : "If it is a wrapper, register the original first. If not: ") +
      "Make one a singleton and inject one into a field or setter, or use lazy or providerOf.",
  );
}

/** The error for a singleton that would keep a scoped bean. */
export function scopeMismatch(singleton: Binding, scoped: Binding): BeanwireError {
  return new BeanwireError(
    "SCOPE_MISMATCH",
    `The singleton ${quoted(singleton.token)} would capture the scoped ${quoted(scoped.token)}.`,
    `Make ${quoted(singleton.token)} scoped or transient, or on a server use currentOf.`,
  );
}

function howToWait({ scope, kind, recipe, owner }: Binding): string {
  const isCreated = kind === "class" && owner.family.implicitBindings.has(recipe!);
  if (isCreated) return "Await createAsync(), also in place of a factoryOf function.";
  const wait = "Await resolveAsync(), createAsync() or injectAsync() instead, in a factory too";
  // A value decorator makes a new bean, whatever is registered.
  if (kind === "described") return `${wait}.`;
  // start() prepares only the singletons that are registered.
  const otherwise = {
    singleton: "register it and await start() first",
    scoped: "resolve it that way in its scope first",
    transient: 'register it with scope: "singleton" and await start() first',
  };
  return `${wait}, or ${otherwise[scope]}.`;
}

/** The error for a bean that was wanted at once, but is waiting for a promise. */
export function notReady(binding: Binding, path: string[] = []): BeanwireError {
  const problem = `${quoted(binding.token)} is built asynchronously, and is not ready.`;
  return new BeanwireError("ASYNC_BEAN", problem, howToWait(binding), { path });
}

/**
 * The error for a class whose needs cannot be read. If nobody registered the class, it says so
 * first, since that is the likelier mistake.
 */
export function unreadable(binding: Binding, error: BeanwireError): BeanwireError {
  const { owner, token, scope } = binding;
  const isOnDemand =
    scope === "transient" && owner.family.implicitBindings.get(token as object) === binding;
  const isOfConstructor = error.place?.kind === "constructor";
  if (!isOnDemand || error.code !== "UNKNOWN_TYPE" || !isOfConstructor) return error;
  const hint = `${quoted(token)} is not registered: is its provider, module or { fromScope: true } missing?`;
  return amended(error, { fix: `${hint} If not: ${error.fix}` });
}

/** The error for any use of a disposed container, or of one bean that it has disposed. */
export function disposed(token?: Token): BeanwireError {
  const what = token === undefined ? "This container" : quoted(token);
  const fix = "Finish the work first, as in a @PreStop, or use a new container.";
  return new BeanwireError("DISPOSED", `${what} has been disposed.`, fix);
}
