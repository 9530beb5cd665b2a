import { useOf } from "../core/annotation/definitions.js";
import { completeMembers } from "../core/annotation/members.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Recipe } from "../core/recipe.js";
import type { ValueDefinition } from "./bean-recipe.js";

/**
 * The recipe for a provider's `useBean`. A value decorator with no `type` makes a bean of the
 * `token`, if that is a class. `label` names the registration in messages.
 */
export function providedRecipe(useBean: unknown, token: unknown, label: string): Recipe {
  const use = useOf(useBean);
  if (!use || !("bean" in use.definition && "recipe" in use.definition)) {
    throw new BeanwireError(
      "INVALID_PROVIDER",
      `The useBean of ${label} is not a value decorator with its members.`,
      "Call what defineValue returned, as in useBean: InjectPerson({ age: 36 }).",
    );
  }
  return (use.definition as ValueDefinition).recipe(completeMembers(use, label), token, label);
}
