import { type AbstractClass, type Class, classOf } from "./annotation/class.js";
import type { InjectionContext } from "./annotation/injector.js";
import { checkDepth } from "./annotation/members.js";
import { valueWithoutContainer } from "./annotation/value-handling.js";
import type { Dependency, DescribedDependency } from "./dependency.js";
import { BeanwireError, amended, failureAt } from "./errors/beanwire-error.js";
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
  /** What `make` returns is handed out as it is. */
  readonly skipsInjection?: boolean;
  /** What to advise if the constructor throws. */
  readonly constructorFix?: string | undefined;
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

function refusePromise<T>(result: T, label: string): T {
  if (!isThenable(result)) return result;
  result.then(undefined, () => {});
  const fix = "Await the decorator's createAsync(), or a container's resolveAsync().";
  throw new BeanwireError("ASYNC_BEAN", `${label} is asynchronous.`, fix);
}

/** The step, made to fail if it is an async `@PostConstruct`. */
function refusingPromise(step: Step): Step {
  if (step.phase !== "ready") return step;
  return { ...step, run: (...args) => refusePromise(step.run(...args), step.label) };
}

const NO_CONTAINER = { root: undefined, container: undefined };

let depth = 0;

/** Calls the recipe's `make` or constructor, where there is no container. */
export function instantiate(
  { label, type, make, constructorFix }: Recipe,
  values: readonly unknown[],
): object {
  try {
    return make ? (make(values) as object) : new type!();
  } catch (thrown) {
    const error = failureAt(label, thrown);
    throw constructorFix ? amended(error, { fix: constructorFix }) : error;
  }
}

/** Builds a recipe with no container. One with no `type` is a factory's, and has no steps. */
function buildAlone(recipe: Recipe): object {
  checkDepth(depth, recipe.label);
  depth++;
  try {
    const bean = instantiate(recipe, recipe.args?.map(valueWithoutContainer) ?? []);
    if (!recipe.type) return refusePromise(bean, recipe.label);
    runPlan(planWith(recipe, classOf(bean)).map(refusingPromise), bean, NO_CONTAINER);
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

/** Builds a recipe, with the container if there is one. Only `buildEventually` gives `options`. */
export function buildWith(
  container: InjectionContext["container"],
  recipe: Recipe,
  options?: { readonly canWait: true },
): object {
  if (!container) return buildAlone(recipe);
  const build = Reflect.get(container, BUILD) as
    ((recipe: Recipe, options?: object) => object) | undefined;
  if (build) return build.call(container, recipe, options);
  const problem = `The container for ${recipe.label} is not a Container.`;
  throw new BeanwireError("INVALID_VALUE", problem, "Pass one that new Container() made.");
}
