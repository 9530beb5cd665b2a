// What the layers above the container use of it, beyond its public methods.
import type { Class } from "../core/annotation/class.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Recipe } from "../core/recipe.js";
import type { Token } from "../core/token-types.js";
import { tsyringe } from "../interop/tsyringe/index.js";
import { Secrets } from "../settings/secrets.js";
import type { SettingsSource } from "../settings/sources.js";
import type { Container } from "./container.js";
import { addBinding, addDecided } from "./owning/register.js";
import type { BeanScope } from "./registry/bean-scope.js";
import { Binding, type BindingRecipe } from "./registry/binding.js";
import { classRecipe } from "./registry/class-recipe.js";
import { registered } from "./registry/lookup.js";
import { checkedBindings } from "./registry/provider-bindings.js";
import { SCOPE } from "./registry/scope-container.js";
import type { Scope } from "./registry/scope.js";
import { substitutesOf } from "./substitute-table.js";

/** A container's state is its own copy's: unlike annotations, it is not shared between copies. */
function scopeOf(container: Container): Scope {
  if (container[SCOPE]) return container[SCOPE];
  throw new BeanwireError(
    "INVALID_VALUE",
    "This is not a container, or is one from another copy of Beanwire.",
    "Import Container from the same copy as the function that it is passed to.",
  );
}

/** How a recipe's bean lives. */
export interface RecipeLifetime {
  readonly scope: BeanScope;
  /** `start` leaves it until it is needed. */
  readonly lazy?: boolean | undefined;
  /** Runs in place of the bean's own `dispose` method, after its `@PreDestroy`. */
  readonly dispose?: ((bean: never) => unknown) | undefined;
}

/** The binding of a bean that is made from a recipe. Nothing is registered yet. */
export function recipeBinding(
  container: Container,
  token: Token,
  recipe: Recipe,
  { scope, lazy = false, dispose }: RecipeLifetime,
): Binding {
  const kind = recipe.type ? "class" : "factory";
  const binding = new Binding(token, kind, scope, scopeOf(container), recipe);
  return Object.assign(binding, { lazy, dispose });
}

/** The bindings that `register` would add. */
export function providerBindings(container: Container, token: Token, provider?: object): Binding[] {
  return checkedBindings(scopeOf(container), token, provider);
}

/** The binding of one more name for a bean. */
export function otherName(container: Container, name: Token, target: Token): Binding {
  const [alias] = providerBindings(container, name, { useToken: target });
  alias!.isOtherName = true;
  return alias!;
}

/**
 * Registers the bindings. A test's container with settings or profiles of its own calls `anew`, if
 * there is one, in place of copying them.
 */
export function registerBindings(
  container: Container,
  bindings: Binding[],
  anew?: (test: Container) => Binding[],
): void {
  if (!anew) return bindings.forEach(addBinding);
  addDecided(scopeOf(container), (scope) => anew(scope.container as Container), bindings);
}

/** Lets `choose` name the token that stands in for a class that nobody has registered. */
export function registerStandIn(
  container: Container,
  type: Token,
  choose: () => Token | undefined,
): void {
  const scope = scopeOf(container);
  substitutesOf(scope).standIns.set(type, choose);
  scope.hasOwnRecipes = true;
  scope.changed();
}

/** Whether the class has been asked for while nothing was registered for it. */
export function isBuiltOnDemand(container: Container, type: object): boolean {
  return container[SCOPE].family.implicitBindings.has(type);
}

/** How the container makes an instance of the class, when nothing but the class is given. */
export function recipeOfClass(type: Class): BindingRecipe {
  return classRecipe(type, tsyringe);
}

/** Keeps the value, and all that is in it, out of the container's messages. */
export function noteSecret(container: Container, value: unknown, setting?: string): void {
  (scopeOf(container).family.secrets ??= new Secrets()).note(value, setting);
}

/** The sources of the container's settings. */
export function settingsOf(container: Container): readonly SettingsSource[] {
  return scopeOf(container).family.settings;
}

/** Replaces the sources of settings of the container, its parents and its scopes. */
export function replaceSettings(container: Container, settings: readonly SettingsSource[]): void {
  scopeOf(container).family.settings = settings;
}

/** Whether the token has a registration. `has` is also true for any `@Bean` class. */
export function isRegistered(container: Container, token: Token): boolean {
  return registered(scopeOf(container), token).length > 0;
}

/** The profiles that are on. */
export function profilesOf(container: Container): readonly string[] {
  return scopeOf(container).family.profiles;
}
