import { classOf } from "../core/annotation/class.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { checkDepth } from "../core/annotation/members.js";
import { failureOfNeed, valueWithoutContainer } from "../core/annotation/value-handling.js";
import { failureAt } from "../core/errors/beanwire-error.js";
import { reportError } from "../core/errors/report.js";
import { keepUndo, rollBack } from "../core/injection/release.js";
import { runStep } from "../core/injection/run-plan.js";
import {
  type Need,
  type Recipe,
  type RecipeDependency,
  buildWith,
  instantiate,
  planWith,
} from "../core/recipe.js";

/** A bean comes in a list, since it may have a `then` of its own. */
type Built = [bean: object];

const WAITING = { root: undefined, container: undefined, canWait: true };

async function valuesFor(needs: readonly Need[], depth: number): Promise<unknown[]> {
  const values = [];
  for (const need of needs) {
    const recipe = (need as Partial<RecipeDependency>).described?.recipe;
    const fail = (error: unknown): never => {
      throw failureOfNeed(need, error);
    };
    const [value] = recipe
      ? await buildAloneAsync(recipe, depth + 1).catch(fail)
      : [valueWithoutContainer(need)];
    values.push(value);
  }
  return values;
}

/** Builds a recipe with no container, and waits for factories, setters and `@PostConstruct`. */
async function buildAloneAsync(recipe: Recipe, depth: number): Promise<Built> {
  checkDepth(depth, recipe.label);
  const bean = instantiate(recipe, await valuesFor(recipe.args ?? [], depth));
  let { label } = recipe;
  try {
    if (!recipe.type) return [await Promise.resolve(bean)];
    for (const step of planWith(recipe, classOf(bean))) {
      label = step.label;
      const running = runStep(step, bean, WAITING, await valuesFor(step.needs, depth));
      if (step.isAsyncMethod) {
        running?.then(undefined, (error) => reportError(undefined, error, step.label));
      } else {
        keepUndo(bean, step, await running);
      }
    }
    return [bean];
  } catch (error) {
    rollBack(bean);
    throw failureAt(label, error);
  }
}

/** Builds a recipe for a caller that can wait. A container gives a promise only if it has to. */
export function buildEventually(
  container: InjectionContext["container"],
  recipe: Recipe,
): Built | Promise<Built> {
  if (!container) return buildAloneAsync(recipe, 0);
  return buildWith(container, recipe, { canWait: true }) as Built | Promise<Built>;
}
