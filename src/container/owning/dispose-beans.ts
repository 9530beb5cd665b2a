import { type BeanwireError, userFailure } from "../../errors/beanwire-error.js";
import { runCleanups, takeCleanups } from "../../injection/release.js";
import { nameOf } from "../token.js";
import { hooksOf, runHook } from "./hooks.js";
import type { Kept } from "./kept.js";
import { addDisposal } from "./ownership.js";

/** Runs the `@PreStop` methods of the beans, a subclass's first, and returns what failed. */
export async function stopBeans(beans: readonly Kept[]): Promise<BeanwireError[]> {
  const errors: BeanwireError[] = [];
  for (const { target, scope } of beans) {
    const hooks = hooksOf.get(target!) ?? [];
    // A bean is not stopped while it is still starting. If that fails, `start` says so.
    for (const { running } of hooks) await running?.catch(() => {});
    for (const hook of hooks.toReversed()) {
      if (hook.when !== "stop") continue;
      const isFirst = !hook.running;
      await runHook(hook).catch((thrown) => {
        const error = userFailure("DISPOSE_FAILED", hook.label, thrown);
        if (isFirst) errors.push(scope.family.secrets.hideIn(error));
      });
    }
  }
  return errors;
}

async function cleanUp(kept: Kept): Promise<BeanwireError[]> {
  const { binding, scope, instance, target } = kept;
  const owners = scope.family.owners.get(target!);
  const isLastOwner = owners?.delete(scope) && owners.size === 0;
  const host = isLastOwner ? target! : kept;
  const dispose = binding.dispose && (() => binding.dispose!(instance as never));
  if (dispose || (isLastOwner && !kept.skipsDisposeMethod)) {
    addDisposal(scope, host, nameOf(binding.token), dispose);
  }
  try {
    const pending = runCleanups(takeCleanups(host), undefined, true);
    if (pending) await pending;
    return [];
  } catch (error) {
    return [...(error as BeanwireError).errors];
  } finally {
    scope.owned?.delete(kept);
    scope.updateParent();
  }
}

/** Disposes one bean, once. The first caller gets the failures; later ones only wait. */
export function disposeBean(kept: Kept): Promise<BeanwireError[]> {
  return kept.disposal?.then(() => []) ?? (kept.disposal = cleanUp(kept));
}
