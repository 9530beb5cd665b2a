import type { BeanDependency, DescribedDependency } from "../../core/dependency.js";
import type { Binding } from "./binding.js";
import type { ScopeContainer } from "./scope-container.js";
import type { Scope } from "./scope.js";

/** Finds beans by something other than a token. Its need has `all`, and a token that only names it. */
export interface Search {
  find(scope: Scope, asker: Binding | undefined): Binding[];
  /** The need's value, given the bean of each binding that was found. */
  list(bindings: readonly Binding[], beans: readonly unknown[]): unknown[];
}

/** A need for a token's bean, with the forms that only Beanwire's own decorators use. */
export interface TokenNeed extends BeanDependency {
  readonly label?: string;
  /** What to advise if the bean is missing, where that is not to change an annotation. */
  readonly fix?: string | undefined;
  /** With `deferred`: gives the container to resolve from, at each use. */
  readonly from?: () => ScopeContainer;
  /** With `deferred`: each use creates an instance of the class, with the arguments it is given. */
  readonly creates?: boolean;
  /**
   * tsyringe resolves it and cannot wait, so the singletons and scoped beans that it depends on are
   * built beforehand.
   */
  readonly byTsyringe?: boolean;
  readonly search?: Search;
}

/** A need for a bean, as opposed to a setting. */
export type BeanNeed = TokenNeed | DescribedDependency;

/** The value of a need, given the beans of the bindings that answer it. */
export function valueOfNeed(
  need: BeanNeed,
  bindings: readonly Binding[],
  beans: readonly unknown[],
): unknown {
  const { all, search } = need as TokenNeed;
  return all ? (search?.list(bindings, beans) ?? beans) : beans[0];
}
