// Disposal waits for hooks, so a hook that awaits `dispose()` waits for itself. Only its call can be
// seen, and only before its first `await`. Whether it awaits the result cannot: it may have written
// `void`, and still need its dependencies. So it is waited for until that looks like a deadlock.
import { isThenable } from "../../injection/release.js";
import type { Scope } from "../scope.js";
import { reportRejection } from "./background.js";

/** A `@PostStart` or `@PreStop` method, or the clean-ups of one bean. */
export interface RunningHook {
  readonly scope: Scope;
  /** What `dispose()` returned to it. */
  disposal?: Promise<void>;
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
      // Code that returns the very promise has nothing else left to do.
      return result && result === hook.disposal ? leave(result) : result;
    } finally {
      hookOnStack.current = outer;
    }
  });
  if (!isThenable(pending)) return undefined;
  return new Promise((resolve, reject) => {
    hook.giveUp = () => resolve((hook.giveUp = void leave(pending)));
    Promise.resolve(pending)
      .finally(() => (hook.giveUp = undefined))
      .then(resolve, reject);
  });
}
