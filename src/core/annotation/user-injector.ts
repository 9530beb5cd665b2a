import type { Dependency } from "../dependency.js";
import { BeanwireError, userFailure } from "../errors/beanwire-error.js";
import type { Members } from "./annotation-types.js";
import { invalidAnnotation } from "./create-annotation.js";
import {
  type InjectionContext,
  type InjectionStep,
  type Injector,
  PHASES,
  type RunStep,
} from "./injector.js";

type Values = readonly unknown[];

const valuesByContext = new WeakMap<InjectionContext, Map<readonly Dependency[], Values>>();

/** What an `events` step got for its needs. A custom element runs it again on each connection. */
export function valuesGivenTo(
  needs: readonly Dependency[],
  context: InjectionContext,
): Values | undefined {
  return valuesByContext.get(context)?.get(needs);
}

function keepingValues(step: InjectionStep | RunStep): InjectionStep | RunStep {
  if (typeof step === "function" || !step.run || !step.needs?.length) return step;
  const { run } = step;
  const needs = [...step.needs];
  return {
    ...step,
    needs,
    run(host, context, values) {
      const given = valuesByContext.get(context) ?? new Map<typeof needs, Values>();
      given.set(needs, values);
      valuesByContext.set(context, given);
      return run(host, context, values);
    },
  };
}

/** A user's injector, with its phase checked and its failures named. */
export function userInjector(name: string, injector: Injector<Members>): Injector<Members> {
  const { phase = "beans" } = injector;
  if (!PHASES.includes(phase)) {
    throw invalidAnnotation(`@${name} has no valid phase.`, `Use ${PHASES.join(", ")}.`);
  }
  return {
    phase,
    prepare(point) {
      try {
        const step = injector.prepare(point);
        return phase === "events" ? keepingValues(step) : step;
      } catch (error) {
        if (error instanceof BeanwireError) throw error;
        throw userFailure("INJECTION_FAILED", `@${name} on ${point.label}`, error);
      }
    },
  };
}
