import { useMemo } from "react";
import type { Container } from "../container/container.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Token } from "../core/token-types.js";
import { type Provided, useProvided } from "./context.js";

/**
 * The wait for an async bean. It is kept outside React, where a component that suspends has no
 * state.
 */
interface Wait {
  readonly settled: Promise<void>;
  outcome?: { readonly error: unknown } | "ready";
  /** How long the outcome is reused, counted from the first render that sees it. */
  readonly keepFor: number;
  keepUntil?: number;
}

// React renders again before it shows an error, and has to meet the same one, so a failure is kept
// for a while. A later render, after an error boundary's reset, tries the bean anew. The time
// doubles with each attempt, so that a page that renders slowly still gets to see the error.
const FIRST_KEEP_MS = 100;
const LONGEST_KEEP_MS = 1600;

const waits = /* @__PURE__ */ new WeakMap<Container, Map<Token, Wait>>();

/**
 * The token's bean, from the nearest provider. The component keeps it from render to render, and
 * suspends while an async bean is not ready. After a failure, resetting the error boundary tries
 * again, unless that comes within 0.1 s, or up to 1.6 s after repeated failures.
 *
 * @example
 * const cart = useBean(Cart);
 */
export function useBean<T>(token: Token<T>): T {
  const provided = useProvided("useBean");
  return useMemo(() => resolveOrSuspend(provided, token), [provided, token]);
}

function hasCurrentOutcome(wait: Wait): boolean {
  if (wait.outcome === undefined) return false;
  wait.keepUntil ??= Date.now() + wait.keepFor;
  return Date.now() <= wait.keepUntil;
}

function resolveOrSuspend<T>({ container, rendered }: Provided, token: Token<T>): T {
  let wait = waits.get(container)?.get(token);
  const isCurrent = wait !== undefined && hasCurrentOutcome(wait);
  if (isCurrent && typeof wait?.outcome === "object") throw wait.outcome.error;
  if (!wait || wait.outcome) {
    try {
      const bean = container.resolve(token);
      waits.get(container)?.delete(token);
      return bean;
    } catch (error) {
      if (!(error instanceof BeanwireError && error.code === "ASYNC_BEAN")) throw error;
      if (wait && isCurrent) {
        wait.outcome = { error: neverReady(error) };
        throw wait.outcome.error;
      }
    }
    wait = startWaiting(container, token, wait);
  }
  rendered?.noteSuspended();
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- This suspends, in React 18 too.
  throw wait.settled;
}

function startWaiting(container: Container, token: Token, last: Wait | undefined): Wait {
  const wait: Wait = {
    keepFor: last ? Math.min(last.keepFor * 2, LONGEST_KEEP_MS) : FIRST_KEEP_MS,
    settled: container.resolveAsync(token).then(
      () => {
        wait.outcome = "ready";
      },
      (error: unknown) => {
        wait.outcome = { error };
      },
    ),
  };
  if (!waits.has(container)) waits.set(container, new Map());
  waits.get(container)!.set(token, wait);
  return wait;
}

/** Each attempt to render would begin a new instance, and wait for that. */
function neverReady(cause: BeanwireError): BeanwireError {
  return new BeanwireError(
    "ASYNC_BEAN",
    `useBean cannot wait for an async bean that is transient. ${cause.problem}`,
    'Give it scope: "singleton", or scope: "scoped" and a <ScopeProvider> for each instance.',
    { cause, path: cause.path },
  );
}
