// An interface does not exist at run time. Where several beans may implement one, an empty class
// stands in as its token, and is mapped to those beans here.
import type { AbstractClass } from "../core/annotation/class.js";
import type { InjectionStep } from "../core/annotation/injector.js";
import { shared } from "../core/annotation/shared.js";
import type { BeanDependency, Dependency } from "../core/dependency.js";
import type { RecipeDependency } from "../core/recipe.js";

const listed = /* @__PURE__ */ shared(
  "implementers",
  () => new WeakMap<object, readonly AbstractClass[]>(),
);

/** For generated code: the declared type of an interface that these `@Bean`s implement. */
export function implementers(...beans: readonly unknown[]): unknown {
  // No container has it, so that an optional member is left as it is.
  const standIn = class {};
  if (beans.includes(undefined)) return undefined;
  listed.set(standIn, beans as AbstractClass[]);
  return standIn;
}

/** One need for each bean of an interface, if the need is for all of them. */
function needsOfEach(need: Dependency | undefined): BeanDependency[] | undefined {
  if (!need || !("token" in need) || !need.all) return undefined;
  return listed.get(need.token as object)?.map((token) => ({ ...need, token }));
}

/** One bean may be registered under the class of another too. */
function joined(lists: readonly unknown[]): unknown[] {
  return [...new Set(lists.flat())];
}

function gathered(need: Dependency, label: string): Dependency {
  const args = needsOfEach(need);
  if (!args) return need;
  const recipe = { label, args, make: joined, steps: [] };
  const list: RecipeDependency = { described: { recipe, build: () => [] } };
  return list;
}

/** The step, with the beans of an interface in the place of its stand-in. */
export function withImplementers(step: InjectionStep, label: string): InjectionStep {
  const { needs = [], run } = step;
  const each = needsOfEach(needs[0]);
  if (!each || !(needs[0] as BeanDependency).deferred) {
    return { ...step, needs: needs.map((need) => gathered(need, label)) };
  }
  return {
    ...step,
    needs: each,
    run: (host, context, getters) =>
      run!(host, context, [() => joined(getters.map((get) => (get as () => unknown)()))]),
  };
}
