import type { AbstractClass } from "../annotation/class.js";
import { invalidAnnotation } from "../annotation/create-annotation.js";
import type { Dependency } from "../annotation/dependency.js";
import { type InjectionContext, PHASES, type Phase, type RunStep } from "../annotation/injector.js";
import { type AnnotationRecord, injectorRecords } from "../annotation/records.js";
import { shared } from "../annotation/shared.js";
import { binderHooks } from "./binder-hooks.js";
import { type Point, pointOf } from "./injection-point.js";

/** One prepared piece of an injection. */
export interface Step {
  readonly phase: Phase;
  /** `Class.member`, for messages. */
  readonly label: string;
  readonly needs: readonly Dependency[];
  readonly run: RunStep;
  /** Set where `run` does no more than hand its one value to this function. */
  readonly assign?: ((host: object, value: unknown) => void) | undefined;
  /** It calls an `async` method with its values. That may run for ever, so nothing waits for it. */
  readonly isAsyncMethod?: boolean;
  /** Set on a step with no `point`, which is otherwise taken to leave none. */
  readonly mayLeaveUndo?: boolean;
  readonly clear?: ((host: object) => void) | undefined;
  readonly point?: Point | undefined;
}

/** The context of a host whose caller waits for it. Any other step cannot count on being awaited. */
export interface WaitingContext extends InjectionContext {
  readonly canWait?: boolean;
}

/** Everything that is done to an instance of a class after its constructor, in order. */
export type Plan = readonly Step[];

const plans = /* @__PURE__ */ new WeakMap<AbstractClass, Plan>();

/** `release` of one copy of Beanwire clears the views that another has found. */
const usedPlans = /* @__PURE__ */ shared("plans", () => new WeakMap<AbstractClass, Plan>());

/** Whether the step comes after the injection proper: a `@PostConstruct` or `@PreDestroy`. */
export function isLifecycle({ phase }: Step): boolean {
  return phase === "ready" || phase === "destroy";
}

/** Asks an annotation's injector for its step on the class `owner`. */
export function prepareStep(owner: AbstractClass, record: AnnotationRecord): Step {
  const point = pointOf(owner, record);
  const injector = record.definition.inject!;
  const prepared = binderHooks.prepare?.(point) ?? injector.prepare(point);
  const { needs = [], run, clear } = typeof prepared === "function" ? { run: prepared } : prepared;
  const single = !run && needs.length === 1;
  const isAsyncMethod = !run && record.site.method?.constructor.name === "AsyncFunction";
  const handOver: RunStep = (host, _, values) => {
    if (isAsyncMethod) return Promise.resolve(point.call(host, values)).then(() => {});
    return void (single ? point.assign(host, values[0]) : point.call(host, values));
  };
  return {
    phase: injector.phase ?? "beans",
    label: point.label,
    needs,
    run: run ?? handOver,
    assign: single ? point.assign : undefined,
    isAsyncMethod,
    clear,
    point,
  };
}

function buildPlan(type: AbstractClass): Plan {
  const records = injectorRecords(type);
  const onMembers = records.filter(({ site }) => site.kind !== "parameter");
  for (const { site } of records) {
    if (site.name !== undefined && !onMembers.some((other) => other.site.name === site.name)) {
      throw invalidAnnotation(`Nothing calls ${site.label}.`, "Add @Inject() to the method.");
    }
  }
  return onMembers
    .map((record) => prepareStep(type, record))
    .sort((a, b) => PHASES.indexOf(a.phase) - PHASES.indexOf(b.phase));
}

/** The class's plan, made once. */
export function planOf(type: AbstractClass): Plan {
  let plan = plans.get(type);
  if (!plan) {
    plans.set(type, (plan = buildPlan(type)));
    if (plan[0]) usedPlans.set(type, plan);
  }
  return plan;
}

/** The class's plan, if an instance was ever injected. */
export function existingPlan(type: AbstractClass): Plan {
  return usedPlans.get(type) ?? [];
}
