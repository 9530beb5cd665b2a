import type { InjectionContext } from "../annotation/injector.js";
import { failureAt } from "../errors/beanwire-error.js";
import { warnOnce } from "../errors/warn-once.js";
import type { Step } from "../injection/plan.js";
import { buildWith } from "./recipe.js";

/** Lets an async setter run on where the caller cannot wait. `label` is `Class.property`. */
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
  // A container gives the rejection of such a step to its `onError`, with the settings blanked.
  const run = (): PromiseLike<void> => promise.then(() => {});
  const step: Step = { phase: "beans", label, needs: [], run, isAsyncMethod: true };
  buildWith(container, { label, type: class {}, args: [], steps: [step] });
}
