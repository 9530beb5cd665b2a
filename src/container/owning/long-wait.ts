// After an `await`, a hook's call into its container cannot be told from any other. So a call that
// may be waiting for its own caller says, after a while, what it is waiting for.
import { warnOnce } from "../../core/errors/warn-once.js";
import { nameOf } from "../../core/token.js";
import type { Scope } from "../registry/scope.js";
import { ownedBy, subtreeOf, workOf } from "./holdings.js";
import { hooksOf } from "./hooks.js";
import type { RunningHook } from "./self-wait.js";

const PATIENCE_SECONDS = 10;

function pendingIn(scope: Scope): string[] {
  const beans = ownedBy(scope).flatMap(({ disposal, binding, target }) =>
    disposal ? nameOf(binding.token) : (hooksOf.get(target!)?.pending ?? []),
  );
  const builds = workOf(scope).flatMap((one) =>
    "binding" in one ? nameOf(one.binding.token) : [],
  );
  return beans.concat(builds);
}

/**
 * Warns if the call of the container's `method` has not ended in time, and gives up on `caller`.
 */
export function watchWait(
  scope: Scope,
  method: string,
  wait: Promise<unknown>,
  caller?: RunningHook,
): void {
  const timer = setTimeout(() => {
    const names = [...new Set(subtreeOf(scope).flatMap(pendingIn))].join(", ") || "a clean-up";
    warnOnce(
      `${method}() is still waiting for ${names} after ${PATIENCE_SECONDS} s. ` +
        `A bean's own factory or hook must not await ${method}().`,
    );
    caller?.giveUp?.();
  }, PATIENCE_SECONDS * 1000);
  const end = (): void => clearTimeout(timer);
  wait.then(end, end);
}
