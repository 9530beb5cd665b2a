import type { TokenOrForward } from "../../core/reference.js";
import type { BeanScope } from "../registry/bean-scope.js";
import type { Conditional } from "../registry/conditions.js";
import type { Injectables } from "../registry/injectable.js";

/** The options of `@Provides`. */
export interface ProvidesOptions<T = never, Args = Injectables> extends Conditional {
  /** What the method receives. By default, what its parameters declare. */
  readonly args?: Args;
  /** `singleton` by default. */
  readonly scope?: BeanScope;
  /** The bean exists only if one of these profiles is on. */
  readonly profile?: string | readonly string[];
  /** Runs when the container is disposed, in place of the bean's own `dispose` method. */
  readonly dispose?: (bean: T) => unknown;
}

/** The members of `@Provides`. */
export interface ProvidesMembers extends ProvidesOptions {
  readonly token: TokenOrForward;
}

/** The `id` of `@Provides`. */
export const PROVIDES_ID = "beanwire/Provides";
