import type { BeanDependency, DescribedDependency } from "../../core/dependency.js";
import type { ScopeContainer } from "./scope-container.js";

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
}

/** A need for a bean, as opposed to a setting. */
export type BeanNeed = TokenNeed | DescribedDependency;
