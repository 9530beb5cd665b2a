import type { AbstractClass } from "../annotation/class.js";
import type { InjectionStep, RunStep } from "../annotation/injector.js";
import type { Point } from "../injection/injection-point.js";
import { optionalRootOf } from "../view/root.js";
import { expectBean } from "./bean-factory.js";
import { boundTypes, declarePropertyTypes } from "./declared-types.js";
import type { BoundAnnotation } from "./format.js";
import { type Registration, registrationOf } from "./registry.js";

type Prepared = InjectionStep | RunStep;

function reflect(point: Point): Prepared {
  return point.record.definition.inject!.prepare(point);
}

/** It asks for methods, since reading `nodeType` is a call into the browser. */
function isNode(root: Partial<Element> | undefined): boolean {
  return !!(root?.querySelector && root.addEventListener);
}

/** The generated code is written for a real DOM. Any other root takes the reflective step. */
function preferring(
  generated: BoundAnnotation<object>["run"],
  point: Point,
  other: RunStep,
): RunStep {
  const { members } = point;
  return (host, context, values) =>
    isNode(context.root ?? (optionalRootOf(host, context) as object))
      ? generated!(host, context, members)
      : other(host, context, values);
}

function prepareBound(
  point: Point,
  registration: Registration,
  bound: BoundAnnotation<object>,
): Prepared {
  const declaredTypes = (): readonly unknown[] =>
    boundTypes(registration, bound, point.declaredTypes(), point.label);
  if (bound.propertyTypes) declarePropertyTypes(bound);
  // The injector still prepares its step, so that it refuses what it would refuse without a binder.
  const prepared = reflect(bound.types ? { ...point, declaredTypes } : point);
  const step = typeof prepared === "function" ? { run: prepared } : prepared;
  if (bound.bean) expectBean(step.needs?.[0], bound.bean, registration);
  return bound.run && step.run ? { ...step, run: preferring(bound.run, point, step.run) } : step;
}

/** An injection point's step, with what the binder of the class that declares it has for it. */
export function prepare(point: Point): Prepared {
  for (let at = point.owner; at.prototype; at = Object.getPrototypeOf(at) as AbstractClass) {
    const registration = registrationOf(at);
    const bound = registration?.matches!.get(point.record);
    if (bound) return prepareBound(point, registration!, bound);
  }
  return reflect(point);
}
