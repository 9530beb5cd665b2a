import type { Token } from "../annotation/token-types.js";
import type { Need } from "../bean/recipe.js";
import { BeanwireError, failureAt } from "../errors/beanwire-error.js";
import type { Binding } from "./binding.js";
import { quoted } from "./token.js";

/** How many beans may be waiting on each other in one chain. */
export const MAX_DEPTH = 1024;

/** The error for a chain past the limit, or for one that filled the stack first. */
export function tooDeep(): BeanwireError {
  return new BeanwireError(
    "LIMIT_EXCEEDED",
    `Dependencies nest deeper than ${MAX_DEPTH} beans, or than the call stack allows.`,
    "Look for endless recursion, or break the chain with lazy.",
  );
}

/** The error to pass on when `label`, which was given the values of `needs`, failed. */
export function failure(label: string, error: unknown, needs?: readonly Need[]): BeanwireError {
  if (error instanceof RangeError && error.message.includes("call stack")) {
    const { code, problem, fix } = tooDeep();
    return new BeanwireError(code, problem, fix, { path: [label], cause: error });
  }
  const secret = needs?.some((need) => "setting" in need);
  return failureAt(label, error, secret);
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
    "Make one a singleton and inject one link into a field or setter, or use lazy or providerOf.",
  );
}

/** The error for a singleton that would keep a scoped bean. */
export function scopeMismatch(singleton: Binding, scoped: Binding): BeanwireError {
  return new BeanwireError(
    "SCOPE_MISMATCH",
    `The singleton ${quoted(singleton.token)} would capture the scoped ${quoted(scoped.token)}.`,
    `Make ${quoted(singleton.token)} scoped or transient, or pass the bean to its methods.`,
  );
}

/** The error for a bean that was wanted at once, but is waiting for a promise. */
export function notReady(token: Token, path: readonly string[] = []): BeanwireError {
  return new BeanwireError(
    "ASYNC_BEAN",
    `${quoted(token)} is built asynchronously, and is not ready.`,
    "Await resolveAsync(), in a factory too, or await start() first.",
    { path },
  );
}

/** The error for any use of a disposed container. */
export function disposed(): BeanwireError {
  return new BeanwireError("DISPOSED", "This container has been disposed.", "Use a new one.");
}
