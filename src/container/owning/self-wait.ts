// Disposal waits for hooks, so a hook that awaits `dispose()` waits for itself. We see such a call
// only if it comes before the hook's first `await`. Even then we cannot see whether the hook awaits
// it: it may have written `void`, and still need its dependencies. So the hook is waited for, and
// given up only after a time.
import { isThenable } from "../../core/injection/read-safely.js";
import type { Scope } from "../registry/scope.js";
import { reportRejection } from "./background.js";

/** A `@PostStart` or `@PreStop` method, or the clean-ups of one bean. */
export interface RunningHook {
  readonly scope: Scope;
  /** What `dispose()` returned to it. */
  disposal?: Promise<void>;
  /** It has returned a promise, which has not settled. */
  isRunning?: boolean;
  /** Ends the wait for it. Unset once it has ended. */
  giveUp?: (() => void) | undefined;
}

/** The hook whose code is on the stack. */
export const hookOnStack: { current?: RunningHook | undefined } = {};

/** Runs `work`, which makes each of its calls to the user's code through `call`. */
export function runAsHook(
  scope: Scope,
  label: string,
  work: (call: (code: () => unknown) => unknown) => unknown,
): Promise<unknown> | undefined {
  const hook: RunningHook = { scope };
  const leave = (promise: unknown): void => void reportRejection(scope, label, promise);
  const pending = work((code) => {
    const outer = hookOnStack.current;
    hookOnStack.current = hook;
    try {
      const result = code();
      // A hook that returns the promise of `dispose()` has nothing left to do, and is not waited
      // for.
      return result && result === hook.disposal ? leave(result) : result;
    } finally {
      hookOnStack.current = outer;
    }
  });
  if (!isThenable(pending)) return undefined;
  hook.isRunning = true;
  return new Promise((resolve, reject) => {
    hook.giveUp = () => {
      hook.giveUp = undefined;
      leave(pending);
      resolve(undefined);
    };
    Promise.resolve(pending)
      .finally(() => {
        hook.isRunning = false;
        hook.giveUp = undefined;
      })
      .then(resolve, reject);
  });
}
