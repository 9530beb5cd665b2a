import { classOf } from "../annotation/class.js";
import type { Phase, Undo } from "../annotation/injector.js";
import { BeanwireError, userFailure } from "../errors/beanwire-error.js";
import { type Step, existingPlan } from "./plan.js";

/** An undo, with the step that left it. */
export interface Cleanup {
  readonly step: Pick<Step, "label"> & { readonly phase?: Phase };
  readonly undo: Undo;
}

// Only hosts with something to undo have an entry, so the others cost no memory.
const kept = new WeakMap<object, Cleanup[]>();

/** Whether the value is to be awaited. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Keeps what a step returned for `release`, if it is an undo. */
export function keepUndo(host: object, step: Cleanup["step"], result: unknown): void {
  if (typeof result !== "function") return;
  const cleanup = { step, undo: result as Undo };
  if (!kept.get(host)?.push(cleanup)) kept.set(host, [cleanup]);
}

/** Whether a step left an undo for the host. */
export function hasUndo(host: unknown): boolean {
  return kept.has(host as object);
}

/** Removes the host's undos, of one phase or all, and returns them in the order to run them in. */
export function takeCleanups(host: object, phase?: Phase): Cleanup[] {
  const clears = existingPlan(classOf(host)).flatMap((step) =>
    step.clear ? { step, undo: () => step.clear!(host) } : [],
  );
  const undos = kept.get(host) ?? [];
  const taken = ({ step }: Cleanup): boolean => !phase || step.phase === phase;
  const left = undos.filter((cleanup) => !taken(cleanup));
  if (left[0]) kept.set(host, left);
  else kept.delete(host);
  return [...clears, ...undos].filter(taken).reverse();
}

/** Throws one error for all clean-ups that failed, if any did. */
export function throwCleanupFailures(errors: readonly BeanwireError[]): void {
  if (!errors[0]) return;
  throw new BeanwireError("DISPOSE_FAILED", "Cleaning up failed:", "Everything else was run.", {
    errors,
    cause: errors[0].cause,
  });
}

/** Starts every clean-up, going on past failures. Returns a promise if one of them did. */
export function runCleanups(cleanups: readonly Cleanup[], failed?: boolean): void | Promise<void> {
  const errors: BeanwireError[] = [];
  const pending: PromiseLike<unknown>[] = [];
  for (const { step, undo } of cleanups) {
    const note = (error: unknown): unknown =>
      errors.push(userFailure("DISPOSE_FAILED", step.label, error));
    try {
      const result = undo(failed);
      if (isThenable(result)) pending.push(result.then(undefined, note));
    } catch (error) {
      note(error);
    }
  }
  const report = (): void => throwCleanupFailures(errors);
  return pending[0] ? Promise.all(pending).then(report) : report();
}

/**
 * Undoes an injection: runs `@PreDestroy`, removes listeners and clears views. Safe to call twice.
 * Returns a promise only if a `@PreDestroy` method did.
 */
export function release(host: object): void | Promise<void> {
  return runCleanups(takeCleanups(host));
}

/** Undoes a failed injection. The failure that caused it matters more than any on the way back. */
export function rollBack(host: object, phase?: Phase): void {
  try {
    runCleanups(takeCleanups(host, phase), true)?.catch(() => {});
  } catch {
    // See above.
  }
}

/** Releases the host when the signal aborts, or now if it has. */
export function releaseOnAbort(host: object, signal: AbortSignal): void {
  const abort = (): void => void release(host);
  if (signal.aborted) return abort();
  signal.addEventListener("abort", abort);
  keepUndo(host, { label: "signal" }, () => signal.removeEventListener("abort", abort));
}
