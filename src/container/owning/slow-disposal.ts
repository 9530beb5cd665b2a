// A hook that awaits `dispose()` waits for itself. After an `await` that cannot be told from a call
// from outside, so a disposal that takes long says what it is waiting for.
import type { Scope } from "../scope.js";
import { nameOf } from "../token.js";
import { hooksOf } from "./hooks.js";

const PATIENCE_SECONDS = 10;

function pendingIn({ owned = new Set(), work = new Set() }: Scope): string[] {
  const beans = [...owned].flatMap(({ disposal, binding, target }) =>
    disposal ? nameOf(binding.token) : (hooksOf.get(target!)?.pending ?? []),
  );
  const builds = [...work].flatMap((one) => ("binding" in one ? nameOf(one.binding.token) : []));
  return beans.concat(builds);
}

/** Warns if the disposal has not ended in time. */
export function watchDisposal(scope: Scope, disposal: Promise<void>): void {
  const timer = setTimeout(() => {
    const names = [...new Set(scope.subtree.flatMap(pendingIn))].join(", ") || "a clean-up";
    console.warn(
      `dispose() is still waiting for ${names} after ${PATIENCE_SECONDS} s. ` +
        "A bean's own factory or hook must not await dispose().",
    );
  }, PATIENCE_SECONDS * 1000);
  void disposal.then(() => clearTimeout(timer));
}
