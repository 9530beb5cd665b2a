import type { AbstractClass } from "../annotation/class.js";
import { invalidAnnotation } from "../annotation/create-annotation.js";
import type { Dependency } from "../annotation/dependency.js";
import { PHASES, type Phase, type RunStep } from "../annotation/injector.js";
import { type AnnotationRecord, recordsOf } from "../annotation/records.js";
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
  readonly clear?: ((host: object) => void) | undefined;
  readonly point?: Point | undefined;
}

/** Everything that is done to an instance of a class after its constructor, in order. */
export type Plan = readonly Step[];

const plans = new WeakMap<AbstractClass, Plan>();

/** Asks an annotation's injector for its step on the class `owner`. */
export function prepareStep(owner: AbstractClass, record: AnnotationRecord): Step {
  const point = pointOf(owner, record);
  const injector = record.definition.inject!;
  const prepared = binderHooks.prepare?.(point) ?? injector.prepare(point);
  const { needs = [], run, clear } = typeof prepared === "function" ? { run: prepared } : prepared;
  const single = !run && needs.length === 1;
  const handOver: RunStep = single
    ? (host, _, values) => point.assign(host, values[0])
    : (host, _, values) => void point.call(host, values);
  return {
    phase: injector.phase ?? "beans",
    label: point.label,
    needs,
    run: run ?? handOver,
    assign: single ? point.assign : undefined,
    clear,
    point,
  };
}

function buildPlan(type: AbstractClass): Plan {
  const records = recordsOf(type).filter(({ definition }) => definition.inject);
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
  if (!plan) plans.set(type, (plan = buildPlan(type)));
  return plan;
}

/** The class's plan, if an instance was ever injected. */
export function existingPlan(type: AbstractClass): Plan {
  return plans.get(type) ?? [];
}
