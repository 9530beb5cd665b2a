import type { Dependency } from "../annotation/dependency.js";
import type { InjectionContext, Phase } from "../annotation/injector.js";
import { BeanwireError, failureAt } from "../errors/beanwire-error.js";
import type { Plan } from "./plan.js";
import { isThenable, keepUndo, rollBack } from "./release.js";

function valueWithoutContainer(need: Dependency): unknown {
  if ("described" in need) return need.described.build();
  if ("default" in need) return need.default;
  if ("optional" in need && need.optional) return undefined;
  throw new BeanwireError(
    "MISSING_BEAN",
    "There is no container.",
    "Use container.create(), or pass createBean { container }.",
  );
}

/** Runs a plan, or one phase of it, with no container. If a step fails, all of it is undone. */
export function runPlan(plan: Plan, host: object, context: InjectionContext, phase?: Phase): void {
  for (const step of plan) {
    if (phase && step.phase !== phase) continue;
    try {
      const { needs } = step;
      const result = step.run(host, context, needs[0] ? needs.map(valueWithoutContainer) : needs);
      if (isThenable(result)) void result.then((undo) => keepUndo(host, step, undo));
      else keepUndo(host, step, result);
    } catch (error) {
      rollBack(host, phase);
      throw failureAt(step.label, error);
    }
  }
}
