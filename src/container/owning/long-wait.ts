// After an `await`, a hook's call into its container cannot be told from any other. So a call that
// may be waiting for its own caller says, after a while, what it is waiting for.
import { warnOnce } from "../../core/errors/warn-once.js";
import { nameOf } from "../../core/token.js";
import type { Scope } from "../registry/scope.js";
import { ownedBy, subtreeOf, workOf } from "./holdings.js";
import { hooksOf } from "./hooks.js";
import type { RunningHook } from "./self-wait.js";

const PATIENCE_SECONDS = 10;

/** For each root, the last hook that was seen to call each method. Other calls wait for it too. */
const calling = /* @__PURE__ */ new WeakMap<Scope, Partial<Record<string, RunningHook>>>();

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
 * Warns if the call of the container's `method` has not ended in time. `caller` is the hook that
 * made the call, if that is known. Of those, `dispose` gives up on its own.
 */
export function watchWait(
  scope: Scope,
  method: string,
  wait: Promise<unknown>,
  caller?: RunningHook,
): void {
  if (caller) calling.set(scope.root, { ...calling.get(scope.root), [method]: caller });
  const timer = setTimeout(() => {
    const names = [...new Set(subtreeOf(scope).flatMap(pendingIn))].join(", ") || "a clean-up";
    const advice = calling.get(scope.root)?.[method]?.isRunning
      ? `A hook that is still running has called ${method}(), and must not await it.`
      : "Look there for a promise that never settles.";
    warnOnce(`${method}() is still waiting for ${names} after ${PATIENCE_SECONDS} s. ${advice}`);
    if (method === "dispose") caller?.giveUp?.();
  }, PATIENCE_SECONDS * 1000);
  const end = (): void => clearTimeout(timer);
  wait.then(end, end);
}
