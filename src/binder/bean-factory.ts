import type { Dependency } from "../core/dependency.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import type { Link, LinkedClass } from "../core/injection/binder-support.js";
import type { RecipeDependency } from "../core/recipe.js";
import type { BeanBinder, BeanWiring } from "./format.js";
import { type Registration, outdate } from "./registry.js";
import { writesAlike } from "./rehearsal.js";

interface Expected {
  readonly create: NonNullable<BeanBinder["create"]>;
  readonly registration: Registration;
  /** Whether the generated code writes what reflection would. Unset until they are compared. */
  fits?: boolean;
}

const expected = new WeakMap<object, Expected>();

/** Notes the generated code for the bean that a need describes, and for those nested in it. */
export function expectBean(
  need: Dependency | undefined,
  { create, nested = {} }: BeanBinder,
  registration: Registration,
): void {
  const recipe = (need as Partial<RecipeDependency> | undefined)?.described?.recipe;
  if (!recipe) return;
  if (create) expected.set(recipe, { create, registration });
  for (const [index, inner] of Object.entries(nested)) {
    expectBean(recipe.steps[0]!.needs[Number(index)], inner, registration);
  }
}

function wiringOf({ recipe, steps, failure }: LinkedClass): BeanWiring {
  const { step, links } = steps[0]!;
  return {
    type: () => recipe.type as never,
    need: (index) => links[index] as never,
    failure(error, at) {
      if (at === "constructor") return failure(recipe.label, error);
      const inner = at === "" ? error : failureAt(`${recipe.label}.${at}`, error);
      return failure(step.label, inner);
    },
  };
}

/** The binder's factory for the bean of a value decorator, if it does what the recipe does. */
export function linkBean(linked: LinkedClass): Link | undefined {
  const { recipe, needs, steps } = linked;
  const bean = expected.get(recipe);
  if (!bean || bean.registration.outdated) return undefined;
  const { step } = steps[0]!;
  const onlyWrites = needs.length === 0 && steps.length === 1 && step === recipe.steps[0];
  bean.fits ??= onlyWrites && writesAlike(bean.create, step);
  if (bean.fits) return bean.create(wiringOf(linked));
  return outdate(bean.registration, `the class ${recipe.label} or its members have changed`);
}
