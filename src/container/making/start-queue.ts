// A failed start disposes what became ready meanwhile, so another that overlapped it would succeed
// with its beans gone. Starts that share singletons therefore take turns.
import type { Scope } from "../registry/scope.js";

interface Turn {
  readonly scope: Scope;
  /** It has failed, and is disposing what it built. */
  hasFailed: boolean;
  outcome?: Promise<void>;
}

/** The starts that have not ended, by their root. */
const queues = /* @__PURE__ */ new WeakMap<Scope, Set<Turn>>();

async function waitFor(earlier: readonly Turn[], scope: Scope): Promise<void> {
  // A start that is still trying builds the singletons of this one too, so its failure is shared.
  // One that had failed already is only waited for: its beans may still have ports and locks.
  const shared = earlier.filter((turn) => !turn.hasFailed && scope.ancestry.includes(turn.scope));
  // If a bean's own code is calling, the start that builds it has no outcome until that returns.
  await Promise.resolve();
  await Promise.allSettled(earlier.map(({ outcome }) => outcome!));
  for (const { outcome } of shared) await outcome;
}

/**
 * Runs `start` once the earlier starts of this scope, and of those above and below it, have ended.
 * `start` calls its argument before it rolls back.
 */
export function inTurn(
  scope: Scope,
  start: (onFailure: () => void) => Promise<void>,
): Promise<void> {
  const queue = queues.get(scope.root) ?? new Set<Turn>();
  queues.set(scope.root, queue);
  const earlier = [...queue].filter(
    (other) => scope.ancestry.includes(other.scope) || other.scope.ancestry.includes(scope),
  );
  const turn: Turn = { scope, hasFailed: false };
  const onFailure = (): void => {
    turn.hasFailed = true;
  };
  const run = (): Promise<void> => start(onFailure);
  queue.add(turn);
  const running = earlier.length > 0 ? waitFor(earlier, scope).then(run) : run();
  turn.outcome = running.finally(() => queue.delete(turn));
  return turn.outcome;
}
