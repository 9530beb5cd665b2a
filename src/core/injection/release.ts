import { rawHost } from "../../interop/reactive-proxies.js";
import { classOf } from "../annotation/class.js";
import type { Phase, StepPhase, Undo } from "../annotation/injector.js";
import { shared } from "../annotation/shared.js";
import { BeanwireError, userFailure } from "../errors/beanwire-error.js";
import { addTo } from "../group-by.js";
import { existingPlan } from "./plan.js";
import { isThenable } from "./read-safely.js";
import { prolongStart, startOf } from "./starting.js";

/**
 * Clean-ups run in the order of their `turn`. The undos of steps have none, and come first. This is
 * the turn of the bean's dispose method.
 */
export const DISPOSAL = 1;
/** The last `turn`: releasing the beans that end with their host. */
export const PARTS = 2;

/** Takes what must not be shown out of an error. */
export type Redact = (error: BeanwireError) => BeanwireError;

/** An undo, with the step that left it. */
export interface Cleanup {
  readonly step: { readonly label: string; readonly phase?: StepPhase; readonly turn?: number };
  readonly undo: Undo;
  readonly redact?: Redact | undefined;
}

// Only hosts with something to undo have an entry, so the others cost no memory.
const undosByHost = /* @__PURE__ */ shared("undos", () => new WeakMap<object, Cleanup[]>());

/** Keeps what a step returned for `release`, if it is an undo. */
export function keepUndo(
  host: object,
  step: Cleanup["step"],
  undo: unknown,
  redact?: Redact,
): void {
  if (typeof undo !== "function") return;
  const cleanup = { step, undo: undo as Undo, redact };
  // `rawHost` is slow. A host that has an entry is no proxy, so it can skip that.
  const raw = undosByHost.has(host) ? host : rawHost(host);
  addTo(undosByHost, raw, cleanup);
}

/** Whether a step left an undo for the host. */
export function hasUndo(host: unknown): boolean {
  return undosByHost.has(rawHost(host as object));
}

function clearsOf(host: object, keepsViews?: boolean): Cleanup[] {
  try {
    const steps = existingPlan(classOf(host)).filter(
      ({ clear, phase }) => clear && !(keepsViews && phase === "views"),
    );
    return steps.map((step) => ({ step, undo: () => step.clear!(host) }));
  } catch {
    // A revoked Proxy has no class, and nothing left to clear.
    return [];
  }
}

/** Removes those of the host's undos that `isTaken` picks, and returns them, the oldest first. */
function takeUndos(host: object, isTaken: (cleanup: Cleanup) => boolean): Cleanup[] {
  const raw = rawHost(host);
  const undos = undosByHost.get(raw) ?? [];
  const left = undos.filter((cleanup) => !isTaken(cleanup));
  if (left.length > 0) undosByHost.set(raw, left);
  else undosByHost.delete(raw);
  return undos.filter(isTaken);
}

function byTurn(one: Cleanup, other: Cleanup): number {
  return (one.step.turn ?? 0) - (other.step.turn ?? 0);
}

/** Removes the host's undos, of one phase or all, and returns them in the order to run them in. */
export function takeCleanups(host: object, phase?: Phase, keepsViews?: boolean): Cleanup[] {
  const isTaken = ({ step }: Cleanup): boolean => !phase || step.phase === phase;
  const clears = clearsOf(host, keepsViews).filter(isTaken);
  return [...clears, ...takeUndos(host, isTaken)].reverse().sort(byTurn);
}

/** The same for the undos that release the host's parts. */
export function takeParts(host: object): Cleanup[] {
  return takeUndos(host, ({ step }) => step.turn === PARTS).reverse();
}

/** Throws one error for all clean-ups that failed, if any did. */
export function throwCleanupFailures(errors: readonly BeanwireError[]): void {
  if (errors.length === 0) return;
  throw new BeanwireError("DISPOSE_FAILED", "Cleaning up failed:", "Everything else was run.", {
    errors,
    cause: errors[0]!.cause,
  });
}

/**
 * Runs every clean-up, going on past failures. Returns a promise if one of them did. The undos of
 * steps start together, since listeners must be removed at once. With `oneByOne`, each waits for
 * the one before.
 */
export function runCleanups(
  cleanups: readonly Cleanup[],
  failed?: boolean,
  oneByOne?: boolean,
): void | Promise<void> {
  const errors: BeanwireError[] = [];
  let pending: Promise<unknown> | undefined;
  for (const { step, undo, redact } of cleanups) {
    const note = (thrown: unknown): void => {
      const error = userFailure("DISPOSE_FAILED", step.label, thrown);
      if (step.turn === PARTS) errors.push(...(thrown as BeanwireError).errors);
      else errors.push(redact?.(error) ?? error);
    };
    const run = (): Promise<unknown> | undefined => {
      try {
        const result = undo(failed);
        return isThenable(result) ? Promise.resolve(result).catch(note) : undefined;
      } catch (error) {
        note(error);
        return undefined;
      }
    };
    const started = pending && (oneByOne || step.turn) ? pending.then(run) : run();
    if (started) pending = Promise.all([pending, started]);
  }
  const report = (): void => throwCleanupFailures(errors);
  return pending ? pending.then(report) : report();
}

/** Whether it is a `@PreDestroy`, or has to follow one. */
function followsStart({ step }: Cleanup): boolean {
  return step.phase === "destroy" || (step.turn ?? 0) > 0;
}

/** `release`, which may leave the views in their members. */
export function releaseHost(host: object, keepsViews?: boolean): void | Promise<void> {
  const start = startOf(host);
  if (!start) return runCleanups(takeCleanups(host, undefined, keepsViews));
  // The hook that is running still needs its views.
  const cleanups = takeCleanups(host, undefined, true);
  const ending = start.done.then(() => {
    // A container has added the `@PreDestroy` only now. If the host was bound again meanwhile, what
    // it has now belongs to that injection.
    const rest = startOf(host) === prolonged ? takeCleanups(host, undefined, keepsViews) : [];
    return runCleanups([...cleanups.filter(followsStart), ...rest].sort(byTurn));
  });
  const prolonged = prolongStart(host, start.context, ending);
  const stopping = runCleanups(cleanups.filter((cleanup) => !followsStart(cleanup)));
  return Promise.all([stopping, prolonged.done]).then(() => ending);
}

/**
 * Undoes an injection: runs `@PreDestroy`, removes listeners and clears views. Safe to call twice.
 * During an async `@PostConstruct`, it removes the listeners at once, and does the rest afterwards.
 * Returns a promise only then, or if a `@PreDestroy` method did.
 */
export function release(host: object): void | Promise<void> {
  return releaseHost(host);
}

/** Cleans up where no caller waits. `watch` gets the outcome, and logs a failure by default. */
function cleanUpInBackground(
  cleanUp: () => void | Promise<void>,
  watch = (outcome: Promise<void>): unknown => outcome.catch(console.error),
): void {
  watch(new Promise((resolve) => resolve(cleanUp())));
}

/** Undoes a failed injection. The failure that caused it is the one that the caller gets. */
export function rollBack(host: object, phase?: Phase): void {
  cleanUpInBackground(() => runCleanups(takeCleanups(host, phase), true));
}

/** Releases the host when the signal aborts, or now if it has. */
export function releaseOnAbort(
  host: object,
  signal: AbortSignal,
  watch?: (outcome: Promise<void>) => unknown,
): void {
  const abort = (): void => cleanUpInBackground(() => release(host), watch);
  if (signal.aborted) return abort();
  signal.addEventListener("abort", abort);
  keepUndo(host, { label: "signal" }, () => signal.removeEventListener("abort", abort));
}
