import type { DependencyContainer } from "tsyringe";
import type { Class } from "../../core/annotation/class.js";
import type { Token } from "../../core/token-types.js";
import type { Binding, BindingRecipe } from "./binding.js";
import type { Scope } from "./scope.js";

/** All that the container asks of tsyringe. `interop/tsyringe/` implements it. */
export interface Foreign {
  /** The container above a root: the one that its options give, or else the global one. */
  parentFor(given: DependencyContainer | undefined): DependencyContainer;
  /** Our bindings for what the container above the root has for the token. */
  bindingsOf(root: Scope, token: Token): Binding[];
  /** Every token that the container or an ancestor has a registration for. */
  tokensOf(parent: DependencyContainer): Token[];
  /** Whether the container has the class as a singleton or scoped bean. */
  keepsInstanceOf(parent: DependencyContainer, type: Class): boolean;
  /** The recipe for a class whose constructor has tsyringe's decorators. */
  recipeOf(type: Class): BindingRecipe | undefined;
  /** The scope as a tsyringe container. */
  bridgeFor(scope: Scope): DependencyContainer;
}
