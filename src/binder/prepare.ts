import { lineage } from "../core/annotation/class.js";
import type { InjectionStep, RunStep } from "../core/annotation/injector.js";
import type { Point } from "../core/injection/injection-point.js";
import { expectBean } from "./bean-factory.js";
import {
  type TypeSource,
  boundTypes,
  declarePropertyTypes,
  inheritedTypes,
} from "./declared-types.js";
import type { BoundAnnotation } from "./format.js";
import { withImplementers } from "./implementers.js";
import { type Registration, registrationOf } from "./registry.js";

type Prepared = InjectionStep | RunStep;

function reflect(point: Point): Prepared {
  return point.record.definition.inject!.prepare(point);
}

/** The injector still prepares its step, so that it refuses what it would refuse without a binder. */
function reflectWith(point: Point, types: TypeSource | undefined): InjectionStep {
  const declaredTypes = (): readonly unknown[] =>
    boundTypes(types!, point.declaredTypes(), point.label);
  const prepared = reflect(types ? { ...point, declaredTypes } : point);
  if (typeof prepared === "function") return { run: prepared };
  return types ? withImplementers(prepared, point.label) : prepared;
}

function prepareBound(
  point: Point,
  registration: Registration,
  bound: BoundAnnotation<object>,
  inherited: TypeSource | undefined,
): Prepared {
  if (bound.propertyTypes) declarePropertyTypes(bound);
  const step = reflectWith(point, inherited ?? (bound.types && [registration, bound]));
  if (bound.bean) expectBean(step.needs?.[0], bound.bean, registration);
  return step;
}

/** An injection point's step, with what the binders of its class and its bases have for it. */
export function prepare(point: Point): Prepared {
  const { record } = point;
  let inherited: TypeSource | undefined;
  for (const type of lineage(point.owner).reverse()) {
    const registration = registrationOf(type);
    const bound = registration?.matches!.get(record);
    if (bound) return prepareBound(point, registration!, bound, inherited);
    inherited ??= inheritedTypes(type, record.site.name, record.site.index);
  }
  return inherited ? reflectWith(point, inherited) : reflect(point);
}
