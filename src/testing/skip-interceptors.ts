import {
  type InterceptorStep,
  interceptions,
  interceptorRecords,
} from "../container/decorators/interception.js";
import type { AbstractClass } from "../core/annotation/class.js";
import { definitions } from "../core/annotation/definitions.js";
import type { Plan, Step } from "../core/injection/plan.js";

/** Changes a class's plan so that its calls pass through no interceptor but those in `real`. */
export function skippingInterceptors(
  real: readonly unknown[],
): (plan: Plan, type: AbstractClass) => Plan {
  const realIds = new Set(real.map((one) => definitions.get(one as object)?.id));
  return (plan, type) => {
    const skipped = interceptorRecords(type)
      .filter(({ definition }) => !realIds.has(definition.id))
      .map(({ site }) => interceptions.get(site)!);
    if (skipped.length === 0) return plan;
    const skip: Step = {
      phase: "beans",
      label: type.name,
      needs: [],
      run(host) {
        for (const one of skipped) one.setAround(host, ({ proceed }) => proceed());
      },
    };
    const isKept = (step: Step): boolean =>
      !skipped.includes((step as InterceptorStep).interception);
    return [skip, ...plan.filter(isKept)];
  };
}
