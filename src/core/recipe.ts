import { type AbstractClass, type Class, classOf } from "./annotation/class.js";
import type { InjectionContext } from "./annotation/injector.js";
import { checkDepth } from "./annotation/members.js";
import type { Dependency, DescribedDependency } from "./dependency.js";
import { BeanwireError, failureAt } from "./errors/beanwire-error.js";
import { type Plan, type Step, byPhase, planOf } from "./injection/plan.js";
import { isThenable } from "./injection/read-safely.js";
import { runPlan } from "./injection/run-plan.js";
import { setterOfProperty } from "./property-names.js";

/** A dependency that may name the member it is for, where its step's label does not. */
export type Need = Dependency & { readonly label?: string };

/** How to make one bean, as data that a container can check, link and run. */
export interface Recipe {
  readonly label: string;
  readonly type?: Class | undefined;
  /** What `make` or the constructor receives. By default, what the constructor declares. */
  readonly args?: readonly Need[] | undefined;
  /** Called in place of `new type(...values)`. A promise is awaited. */
  readonly make?: ((values: readonly unknown[]) => unknown) | undefined;
  /** Run with the class's own steps, after those of the same phase. */
  readonly steps: readonly Step[];
  /** The properties that `steps` write, and the class's own annotations therefore do not. */
  readonly overrides?: readonly string[] | undefined;
  /** What `steps` ask the container for by themselves. It is listed for the dependency graph. */
  readonly lateNeeds?: readonly Need[];
}

/** A dependency on a new bean made by `recipe`. */
export interface RecipeDependency extends DescribedDependency {
  readonly described: DescribedDependency["described"] & { readonly recipe: Recipe };
}

const mergedPlans = new WeakMap<Recipe, { type: AbstractClass; plan: Plan }>();

function isOverridden({ phase, point }: Step, overrides: readonly string[]): boolean {
  if (phase !== "beans" || typeof point?.name !== "string") return false;
  const { kind, name } = point;
  return overrides.some((each) => name === (kind === "method" ? setterOfProperty(each) : each));
}

/** The class's own plan with the recipe's steps laid over it. */
export function planWith(recipe: Recipe, type: AbstractClass): Plan {
  if (recipe.steps.length === 0) return planOf(type);
  const known = mergedPlans.get(recipe);
  if (known?.type === type) return known.plan;
  const own = planOf(type).filter((step) => !isOverridden(step, recipe.overrides ?? []));
  const plan = [...own, ...recipe.steps];
  plan.sort(byPhase);
  mergedPlans.set(recipe, { type, plan });
  return plan;
}

/** The step, made to fail if it is an async `@PostConstruct`: only a container can wait for one. */
function refusingPromise(step: Step): Step {
  if (step.phase !== "ready") return step;
  const run: Step["run"] = (...args) => {
    const result = step.run(...args);
    if (!isThenable(result)) return result;
    result.then(undefined, () => {});
    const fix = "Inject the bean with a container's resolveAsync() or createAsync().";
    throw new BeanwireError("ASYNC_BEAN", `${step.label} is asynchronous.`, fix);
  };
  return { ...step, run };
}

let depth = 0;

/** Builds a class's recipe with no container. */
function buildAlone(recipe: Recipe): object {
  checkDepth(depth, recipe.label);
  let bean: object;
  try {
    bean = new recipe.type!();
  } catch (error) {
    throw failureAt(recipe.label, error);
  }
  depth++;
  try {
    runPlan(planWith(recipe, classOf(bean)).map(refusingPromise), bean, {
      root: undefined,
      container: undefined,
    });
    return bean;
  } finally {
    depth--;
  }
}

/** A dependency on a bean that is made anew for each injection, and released with its host. */
export function described(recipe: Recipe): RecipeDependency {
  return { described: { recipe, build: () => buildAlone(recipe) } };
}

/** The key of the method through which a container builds a recipe. */
export const BUILD = /* @__PURE__ */ Symbol.for("beanwire.1.build");

/** Builds a recipe at once, with the container if there is one. */
export function buildWith(container: InjectionContext["container"], recipe: Recipe): object {
  if (!container) return buildAlone(recipe);
  const build = Reflect.get(container, BUILD) as ((recipe: Recipe) => object) | undefined;
  if (build) return build.call(container, recipe);
  const problem = `The container for ${recipe.label} is not a Container.`;
  throw new BeanwireError("INVALID_VALUE", problem, "Pass one that new Container() made.");
}

/**
 * Builds a recipe, and gives a promise only if it has to wait. The bean comes in a list, since it
 * may have a `then` of its own.
 */
export function buildEventually(container: object, recipe: Recipe): [object] | Promise<[object]> {
  type Builder = Record<typeof BUILD, (recipe: Recipe, options: { canWait: true }) => [object]>;
  return (container as Builder)[BUILD](recipe, { canWait: true });
}
