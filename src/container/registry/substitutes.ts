import type { AbstractClass } from "../../core/annotation/class.js";
import type { Plan } from "../../core/injection/plan.js";
import type { Token } from "../../core/token-types.js";
import type { Binding } from "./binding.js";
import type { BeanNeed } from "./needs.js";

/**
 * How wiring files and tests change what a scope's lookups find. A test's container is always a
 * root, so only `standInFor` is asked of the other scopes.
 */
export interface Substitutes {
  /** The container is a test's: it shares no singleton with tsyringe, and is spared advice. */
  readonly isTest: boolean;
  /** The token that stands in for a class that nobody registered, if there is one. */
  standInFor(type: Token): Token | undefined;
  /** Whether a test has replaced every registration for the token. */
  isOverridden(token: Token): boolean;
  /** Whether the token has a stub, which `currentOf` then gives without a scope. */
  isStubbed(token: Token): boolean;
  /** Lets a test change the steps for an instance of the class. */
  adaptPlan?: ((plan: Plan, type: AbstractClass) => Plan) | undefined;
  /** Lets a test put a stub in place before a bean's need is looked up. */
  beforeLookup?: ((need: BeanNeed, asker: Binding) => void) | undefined;
}
