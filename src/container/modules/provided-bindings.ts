import type { Class } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { labelOf } from "../../core/annotation/decorator-modes.js";
import type { InjectionStep } from "../../core/annotation/injector.js";
import { type AnnotationRecord, recordsOf } from "../../core/annotation/records.js";
import { binderSupport } from "../../core/injection/binder-support.js";
import { type Point, pointOf } from "../../core/injection/injection-point.js";
import type { Need } from "../../core/recipe.js";
import { tokenOf } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import type { Binding } from "../registry/binding.js";
import { isOn } from "../registry/conditions.js";
import type { Family } from "../registry/family.js";
import { PROVIDES_ID, type ProvidesMembers } from "./provides-options.js";

/** The uses of `@Provides` in a class, inherited ones first. */
export function providesRecords(type: Class): AnnotationRecord[] {
  return recordsOf(type).filter(({ definition }) => definition.id === PROVIDES_ID);
}

function parameterNeedsAt(point: Point): Need[] {
  // A `@Provides` from an earlier release, in a library's own copy, states its needs only if asked.
  const asFactory = { ...point, isFactory: true };
  const step =
    binderSupport.prepare?.(asFactory) ?? point.record.definition.inject!.prepare(asFactory);
  return (step as InjectionStep).needs!.map((need, index) => ({
    ...need,
    label: labelOf(point.label, undefined, index),
  }));
}

/** A binding for each `@Provides` method of the module that is on. */
export function providedBindings(
  module: Class,
  family: Family,
  bind: (token: Token, provider: object) => Binding[],
): Binding[] {
  return providesRecords(module).flatMap((record) => {
    const point = pointOf(module, record);
    const { label } = point;
    const members = record.members as unknown as ProvidesMembers;
    const { token, args, scope, dispose, fallback } = members;
    if (!isOn(family, label, members)) return [];
    if (args !== undefined && !Array.isArray(args)) {
      throw invalidAnnotation(`The args of ${label} are not a list.`, "Write args: [A, B].");
    }
    const useFactory = (host: object, ...values: unknown[]): unknown => point.call(host, values);
    const provided = tokenOf(token, `@Provides on ${label}`);
    const binding = bind(provided, {
      useFactory,
      args: [],
      scope,
      dispose,
      ...(fallback && { fallback }),
    })[0]!;
    const needs = [{ token: module, label, isModule: true }, ...parameterNeedsAt(point)];
    // Errors and graphs name the method, where those of a plain factory name its token.
    Object.assign(binding.recipe!, { label, args: needs });
    return binding;
  });
}
