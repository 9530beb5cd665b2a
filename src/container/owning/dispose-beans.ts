import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { runCleanups, takeCleanups } from "../../core/injection/release.js";
import { nameOf } from "../../core/token.js";
import type { Scope } from "../registry/scope.js";
import type { BeanRecord } from "./bean-record.js";
import { disown } from "./holdings.js";
import { type HookRunner, inHookOrder } from "./hooks.js";
import { addDisposal } from "./ownership.js";
import { runAsHook } from "./self-wait.js";
import { inTime } from "./time-limit.js";

/** How the hooks of the scope's beans are called. */
export function runnerFor(scope: Scope): HookRunner {
  return (label, code) => runAsHook(scope, label, (call) => inTime(scope, label, call(code)));
}

/** Runs the `@PreStop` methods of the beans, and returns what failed. */
export async function stopBeans(beans: readonly BeanRecord[]): Promise<BeanwireError[]> {
  const errors: BeanwireError[] = [];
  for (const { record, hooks, order } of inHookOrder(beans)) {
    const { scope } = record;
    errors.push(...(await hooks.stop(runnerFor(scope), order)).map(scope.family.hideSecrets));
  }
  return errors;
}

async function cleanUp(record: BeanRecord): Promise<BeanwireError[]> {
  const { binding, scope, instance, target } = record;
  const owners = scope.family.owners.get(target!);
  const wasOwner = owners?.delete(scope);
  const isLastOwner = wasOwner && owners!.size === 0;
  const host = isLastOwner ? target! : record;
  const dispose = binding.dispose && (() => binding.dispose!(instance as never));
  if (dispose || (isLastOwner && !record.skipsDisposeMethod)) {
    addDisposal(scope, host, nameOf(binding.token), dispose);
  }
  try {
    const pending = runAsHook(scope, "Cleaning up", (call) => {
      const cleanups = takeCleanups(host).map(({ step, undo, redact }) => ({
        step,
        redact,
        undo: () => inTime(scope, step.label, call(undo)),
      }));
      return runCleanups(cleanups, undefined, true);
    });
    if (pending) await pending;
    return [];
  } catch (error) {
    return [...(error as BeanwireError).errors];
  } finally {
    disown(record);
  }
}

/** Disposes one bean, once. The first caller gets the failures; later ones only wait. */
export function disposeBean(record: BeanRecord): Promise<BeanwireError[]> {
  if (record.disposal) return record.disposal.then(() => []);
  const errors = cleanUp(record);
  record.disposal = errors;
  return errors;
}
