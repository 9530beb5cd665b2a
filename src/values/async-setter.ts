import type { InjectionContext } from "../core/annotation/injector.js";
import { reportError } from "../core/errors/report.js";
import { warnOnce } from "../core/errors/warn-once.js";

/**
 * Warns of an async setter that the caller cannot wait for, and has its failure reported. `label`
 * is `Class.property`.
 */
export function leaveRunning(
  promise: PromiseLike<unknown>,
  label: string,
  container: InjectionContext["container"],
): void {
  warnOnce(
    `The setter of ${label} is async, and nothing waits for it. Use resolveAsync() or createAsync().`,
  );
  promise.then(undefined, (error) => reportError(container, error, label));
}
