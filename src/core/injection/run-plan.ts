import type { InjectionContext, Phase } from "../annotation/injector.js";
import { failureAt } from "../errors/beanwire-error.js";
import type { Plan, Step } from "./plan.js";
import { isThenable } from "./read-safely.js";
import { type Redact, keepUndo, rollBack } from "./release.js";

/** Runs one step and keeps its undo. If it returns a promise, the undo is that promise's value. */
export function runStep(
  step: Step,
  host: object,
  context: InjectionContext,
  values: readonly unknown[],
  redact?: Redact,
): PromiseLike<unknown> | undefined {
  const result = step.run(host, context, values);
  if (typeof result !== "function") return isThenable(result) ? result : undefined;
  keepUndo(host, step, result, redact);
  return undefined;
}

/** Runs a plan, or one phase of it, with no container. If a step fails, all of it is undone. */
export function runPlan(plan: Plan, host: object, context: InjectionContext, phase?: Phase): void {
  for (let index = 0; index < plan.length; index++) {
    const step = plan[index]!;
    if (phase && step.phase !== phase) continue;
    try {
      const { needs } = step;
      const values = needs.length > 0 ? needs.map(step.valueWithoutContainer!) : needs;
      void runStep(step, host, context, values)?.then(
        (undo) => keepUndo(host, step, undo),
        (error) => console.error(failureAt(step.label, error)),
      );
    } catch (error) {
      rollBack(host, phase);
      throw failureAt(step.label, error);
    }
  }
}
