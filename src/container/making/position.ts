import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Need } from "../../core/recipe.js";
import { argumentsOf } from "../registry/class-recipe.js";
import { failure, redactedFailure, unreadable } from "../registry/failures.js";
import { withConstructorHint } from "./build-mistakes.js";
import { type Build, CONSTRUCTING } from "./build.js";

/** The need and the step that a build is at, as labels for an error's path. */
export function positionOf({ binding, stage, plan, index, values }: Build): string[] {
  const step = stage === CONSTRUCTING ? undefined : plan[index];
  const needs: readonly Need[] = step?.needs ?? argumentsOf(binding.recipe!);
  return [needs[values.length]?.label ?? [], step?.label ?? []].flat();
}

/** The error of a build that was getting the value for a need. */
export function failureOfNeed(build: Build, thrown: unknown): BeanwireError {
  const labels = positionOf(build);
  if (labels.length === 0 && !(thrown instanceof BeanwireError)) {
    labels.push(build.binding.recipe!.label);
  }
  const error = labels.reduce((inner, label) => failure(label, inner), thrown) as BeanwireError;
  return build.scope.family.hideSecrets(error);
}

/** The error of a build whose class could not be read. Beanwire's own errors name the class. */
export function failureOfClass(build: Build, thrown: unknown): BeanwireError {
  return thrown instanceof BeanwireError
    ? unreadable(build.binding, thrown)
    : failureOfCode(build, thrown);
}

/** The error of a build whose own constructor, factory or step threw. */
export function failureOfCode(build: Build, thrown: unknown): BeanwireError {
  const step = build.stage === CONSTRUCTING ? undefined : build.plan[build.index];
  const error = redactedFailure(build.scope, (step ?? build.binding.recipe!).label, thrown);
  return step ? error : withConstructorHint(build, error);
}
