// The `timeout` of `dispose`. It also ends the waits that began before that call, so each wait for
// the user's code is noted on its scope.
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isThenable } from "../../core/injection/read-safely.js";
import type { Scope } from "../registry/scope.js";
import { reportRejection } from "./background.js";
import { type TimeLimit, holdingsOf, subtreeOf } from "./holdings.js";
import { TIMED_OUT } from "./hooks.js";

/** `setTimeout` takes a longer time for none at all. */
const LONGEST_TIMER = 2 ** 31 - 1;

/** What to wait for in place of `result`: a promise that gives `TIMED_OUT` if it takes too long. */
export function inTime(scope: Scope, label: string, result: unknown): unknown {
  if (!isThenable(result)) return result;
  const waits = (holdingsOf(scope).waits ??= new Set());
  return new Promise((resolve, reject) => {
    const timers: ReturnType<typeof setTimeout>[] = [];
    const end = (): void => {
      timers.forEach(clearTimeout);
      waits.delete(limitWait);
    };
    const giveUp = ({ timeout, overruns }: TimeLimit): void => {
      end();
      const problem = `${label} did not finish within ${timeout} ms.`;
      overruns.push(new BeanwireError("DISPOSE_FAILED", problem, "It may still be running."));
      void reportRejection(scope, label, result);
      resolve(TIMED_OUT);
    };
    function limitWait(limit: TimeLimit): void {
      timers.push(setTimeout(giveUp, Math.min(limit.timeout, LONGEST_TIMER), limit));
    }
    waits.add(limitWait);
    for (const { owning } of scope.ancestry) if (owning?.timeLimit) limitWait(owning.timeLimit);
    Promise.resolve(result).finally(end).then(resolve, reject);
  });
}

/** Limits each wait in the scope and below it, from now on. Gives the list of those that overran. */
export function limitWaits(scope: Scope, timeout: number): BeanwireError[] {
  const limit: TimeLimit = { timeout, overruns: [] };
  holdingsOf(scope).timeLimit = limit;
  for (const { owning } of subtreeOf(scope)) {
    for (const limitWait of owning?.waits ?? []) limitWait(limit);
  }
  return limit.overruns;
}
