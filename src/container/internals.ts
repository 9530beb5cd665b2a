// What the layers above the container use of it, beyond its public methods.
import type { Token } from "../annotation/token-types.js";
import type { Recipe } from "../bean/recipe.js";
import { findSetting } from "../settings/find-setting.js";
import type { SettingsSource } from "../settings/sources.js";
import { Binding } from "./binding.js";
import type { Container } from "./container.js";
import { registered } from "./lookup.js";
import type { BeanScope } from "./provider.js";
import { addBinding } from "./register.js";
import { SCOPE } from "./scope.js";

/** How a recipe's bean lives. */
export interface RecipeLifetime {
  readonly scope: BeanScope;
  /** `start` leaves it until it is needed. */
  readonly lazy?: boolean | undefined;
  /** Runs in place of the bean's own `dispose` method, after its `@PreDestroy`. */
  readonly dispose?: ((bean: never) => unknown) | undefined;
}

/** Registers a bean that is made from a recipe. */
export function registerRecipe(
  container: Container,
  token: Token,
  recipe: Recipe,
  { scope, lazy = false, dispose }: RecipeLifetime,
): void {
  const binding = new Binding(
    token,
    recipe.type ? "class" : "factory",
    scope,
    container[SCOPE],
    recipe,
  );
  addBinding(Object.assign(binding, { lazy, dispose }));
}

/** The setting as its source holds it, or `undefined`. */
export function readSetting(container: Container, name: string): unknown {
  return findSetting(container[SCOPE].family.settings, name)?.value;
}

/** The sources of the container's settings. */
export function settingsOf(container: Container): readonly SettingsSource[] {
  return container[SCOPE].family.settings;
}

/** Replaces the sources of settings of the container, its parents and its scopes. */
export function replaceSettings(container: Container, settings: readonly SettingsSource[]): void {
  Object.assign(container[SCOPE].family, { settings });
}

/** Whether the token has a registration. `has` is also true for any `@Bean` class. */
export function isRegistered(container: Container, token: Token): boolean {
  return registered(container[SCOPE], token).length > 0;
}

/** The profiles that are on. */
export function profilesOf(container: Container): readonly string[] {
  return container[SCOPE].family.profiles;
}
