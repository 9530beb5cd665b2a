import type { AbstractClass } from "../annotation/class.js";
import type { BuiltInInjector } from "../annotation/definitions.js";
import { type InjectionContext, type StepPhase, rankOfPhase } from "../annotation/injector.js";
import { type AnnotationRecord, injectorRecords } from "../annotation/records.js";
import { shared } from "../annotation/shared.js";
import type { Delivery } from "../annotation/value-handling.js";
import type { Dependency } from "../dependency.js";
import { plugPoint } from "../plug-point.js";
import { binderSupport } from "./binder-support.js";
import { type Point, pointOf } from "./injection-point.js";

/** One prepared piece of an injection. */
export interface Step extends Delivery {
  readonly phase: StepPhase;
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly needs: readonly Dependency[];
  /** A step with no `point` is taken to leave no undo, unless this is set. */
  readonly mayLeaveUndo?: boolean;
  readonly clear?: ((host: object) => void) | undefined;
  readonly point?: Point | undefined;
}

/** A context that tells steps, by `canWait`, whether a promise that they return is awaited. */
export interface WaitingContext extends InjectionContext {
  readonly canWait?: boolean;
}

/** Everything that is done to an instance of a class after its constructor, in order. */
export type Plan = readonly Step[];

/** An injector, as plans see it. */
export interface PlanInjector extends BuiltInInjector {
  /** A cheaper step than `prepare` would give, for the uses that need no injection point. */
  readonly plainStep?: (owner: AbstractClass, record: AnnotationRecord) => Step | undefined;
}

/** `stepsOf` is set by the first interceptor that has `args`. */
export const interceptorSupport = /* @__PURE__ */ plugPoint<{
  stepsOf: (type: AbstractClass) => Plan;
}>("interceptors");

/** The plan with nothing to do. */
export const NO_STEPS: Plan = [];

const plans = /* @__PURE__ */ new WeakMap<AbstractClass, Plan>();

/**
 * The plans of all copies of Beanwire, so that `release` in one clears the views that another
 * injected.
 */
const usedPlans = /* @__PURE__ */ shared("plans", () => new WeakMap<AbstractClass, Plan>());

/** Whether the step comes once the host is ready, as that of a `@PreDestroy` or `@PreStop` does. */
export function isAfterReady({ phase }: Step): boolean {
  return phase === "destroy" || phase === "built";
}

/** Whether the step comes after the injection proper: a `@PostConstruct`, or what follows it. */
export function isLifecycle(step: Step): boolean {
  return step.phase === "ready" || isAfterReady(step);
}

/** Compares steps by their phases. */
export function byPhase(a: Step, b: Step): number {
  return rankOfPhase(a.phase) - rankOfPhase(b.phase);
}

/** Asks an annotation's injector for its step on the class `owner`. */
export function prepareStep(owner: AbstractClass, record: AnnotationRecord): Step {
  const point = pointOf(owner, record);
  const { inject, valueHandling } = record.definition;
  const prepared = binderSupport.prepare?.(point) ?? inject!.prepare(point);
  const step = typeof prepared === "function" ? { run: prepared } : prepared;
  const { needs = [], run, clear } = step;
  const common = {
    phase: inject!.phase ?? "beans",
    label: point.label,
    needs,
    run: run!,
    clear,
    point,
  };
  // A spread is slow in code that has not warmed up.
  return Object.assign(common, valueHandling?.deliveryOf(step, point, record.site));
}

function stepsFor(type: AbstractClass, records: readonly AnnotationRecord[]): Step[] {
  const steps: Step[] = [];
  records.forEach((record) => {
    const { site, definition } = record;
    const { onDemand, plainStep } = definition.inject as PlanInjector;
    if (site.kind !== "parameter") {
      if (!onDemand) steps.push(plainStep?.(type, record) ?? prepareStep(type, record));
    } else if (site.name !== undefined) {
      const onMembers = records.filter(({ site }) => site.kind !== "parameter");
      definition.valueHandling?.checkIsCalled(site, onMembers);
    }
  });
  // Sorting costs more than all the rest for a class with a few fields.
  return steps.some(({ phase }) => phase !== "beans") ? steps.sort(byPhase) : steps;
}

function buildPlan(type: AbstractClass): Plan {
  const records = injectorRecords(type);
  const steps = records.length > 0 ? stepsFor(type, records) : NO_STEPS;
  // Any other step may call a method that is intercepted.
  const plan = interceptorSupport.stepsOf?.(type).concat(steps) ?? steps;
  plans.set(type, plan);
  if (plan.length > 0) usedPlans.set(type, plan);
  return plan;
}

/** The class's plan, made once. */
export function planOf(type: AbstractClass): Plan {
  return plans.get(type) ?? buildPlan(type);
}

/** The class's plan, if an instance was ever injected. */
export function existingPlan(type: AbstractClass): Plan {
  return usedPlans.get(type) ?? [];
}
