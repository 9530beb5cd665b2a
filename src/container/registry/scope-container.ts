import type { DependencyContainer } from "tsyringe";
import type { BUILD, Recipe } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";

/** The key of a container's state. */
export const SCOPE = Symbol();

/** The key of the method through which a lazy member or provider calls back into its container. */
export const RESOLVE = Symbol();

/** What the layers below `Container` use of it. */
export interface ScopeContainer {
  readonly tsyringe: DependencyContainer;
  resolve<T>(token: Token<T>): T;
  createScope(): ScopeContainer;
  dispose(): Promise<void>;
  [BUILD](recipe: Recipe, options?: object): unknown;
  [RESOLVE](need: object, options: object): unknown;
}
