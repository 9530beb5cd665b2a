import type { InjectionContext } from "../core/annotation/injector.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import type { Step } from "../core/injection/plan.js";
import { buildWith } from "../core/recipe.js";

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
  if (!container) {
    return void promise.then(undefined, (error) => console.error(failureAt(label, error)));
  }
  // Run as a step of an empty bean, a rejection reaches `onError` with the settings hidden.
  const run = (): PromiseLike<void> => promise.then(() => {});
  const step: Step = { phase: "beans", label, needs: [], run, isAsyncMethod: true };
  buildWith(container, { label, type: class {}, args: [], steps: [step] });
}
