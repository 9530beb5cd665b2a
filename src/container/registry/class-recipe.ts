import { type Class, classOf } from "../../core/annotation/class.js";
import { NO_STEPS, type Plan } from "../../core/injection/plan.js";
import { isObject } from "../../core/is-object.js";
import { type Need, type Recipe, planWith } from "../../core/recipe.js";
import type { BindingRecipe } from "./binding.js";
import type { Foreign } from "./foreign.js";
import { constructorNeeds } from "./parameters.js";
import type { Scope } from "./scope.js";

interface ClassRecipe extends BindingRecipe {
  /** The class's other recipes, by how many of its last arguments the caller gives. */
  partial?: Map<number, BindingRecipe>;
}

const recipes = /* @__PURE__ */ new WeakMap<Class, ClassRecipe>();

/** What each constructor declares, once that has been read. */
const declaredNeeds = /* @__PURE__ */ new WeakMap<Class, readonly Need[]>();

function plainRecipe(type: Class): BindingRecipe {
  return { label: type.name, type, steps: NO_STEPS };
}

/** How an instance of the class is made, when nothing but the class is given. */
export function classRecipe(type: Class, foreign: Foreign): BindingRecipe {
  let recipe = recipes.get(type);
  if (!recipe) {
    recipe = foreign.recipeOf(type) ?? plainRecipe(type);
    recipes.set(type, recipe);
  }
  return recipe;
}

/**
 * The same when the caller gives the last `extraCount` arguments. With `Infinity`, only the
 * parameters that annotations or `args` name are left.
 */
export function partialRecipe(type: Class, extraCount: number, foreign: Foreign): BindingRecipe {
  const whole: ClassRecipe = classRecipe(type, foreign);
  if (extraCount === 0 || whole.make) return whole;
  whole.partial ??= new Map<number, BindingRecipe>();
  const known = whole.partial;
  const recipe = known.get(extraCount) ?? { ...whole, args: constructorNeeds(type, extraCount) };
  known.set(extraCount, recipe);
  return recipe;
}

/** What the recipe's constructor or `make` receives. */
export function argumentsOf({ args, make, type }: BindingRecipe): readonly Need[] {
  if (args || make) return args ?? [];
  let needs = declaredNeeds.get(type!);
  if (!needs) {
    needs = constructorNeeds(type!);
    declaredNeeds.set(type!, needs);
  }
  return needs;
}

/** The steps for the recipe's bean. Before there is an instance, the recipe's class is used. */
export function planFor({ root }: Scope, recipe: BindingRecipe, instance?: unknown): Plan {
  if (recipe.skipsInjection) return recipe.steps;
  const type = isObject(instance) ? classOf(instance) : recipe.type;
  if (!type) return recipe.steps;
  const plan = planWith(recipe as Recipe, type);
  return root.substitutes?.adaptPlan?.(plan, type) ?? plan;
}
