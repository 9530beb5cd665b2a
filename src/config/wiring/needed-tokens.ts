import { recipeOfClass } from "../../container/internals.js";
import { argumentsOf } from "../../container/registry/class-recipe.js";
import type { Class } from "../../core/annotation/class.js";
import { planOf } from "../../core/injection/plan.js";
import { reach } from "../../core/reach.js";
import type { Recipe } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";

/** The tokens that the class, and a recipe for it, are seen to ask for. */
export function tokensNeededBy(type: Class | undefined, recipe?: Recipe): Token[] {
  try {
    const args = recipe?.args ?? (type ? argumentsOf(recipeOfClass(type)) : []);
    const steps = [...(recipe?.steps ?? []), ...(type ? planOf(type) : [])];
    const needs = [...args, ...steps.flatMap((step) => step.needs)];
    return needs.flatMap((need) => ("token" in need ? [need.token] : []));
  } catch {
    // A class that cannot be built is reported by whoever builds it.
    return [];
  }
}

/** The classes among the values, and every class that those ask for at any depth. */
export function classesReachedFrom(values: readonly unknown[]): Class[] {
  const isClass = (value: unknown): value is Class =>
    typeof value === "function" && !!value.prototype;
  return [...reach(values.filter(isClass), (type) => tokensNeededBy(type).filter(isClass))];
}
