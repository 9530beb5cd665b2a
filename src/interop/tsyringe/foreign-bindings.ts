import type { Build } from "../../container/making/build.js";
import { aliasBinding } from "../../container/registry/alias.js";
import { type BeanKind, Binding, type BindingRecipe } from "../../container/registry/binding.js";
import { classRecipe } from "../../container/registry/class-recipe.js";
import type { Scope } from "../../container/registry/scope.js";
import type { Class } from "../../core/annotation/class.js";
import { shared } from "../../core/annotation/shared.js";
import { isObject } from "../../core/is-object.js";
import { BUILD, type Recipe } from "../../core/recipe.js";
import { isToken } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import { nameOf } from "../../core/token.js";
import { constructWithTsyringe } from "./construct.js";
import { leaveToParent } from "./disposables.js";
import { type Registration, registrationsOf } from "./internals.js";
import { Lifecycle } from "./library.js";

interface Fields {
  readonly useValue?: unknown;
  readonly useToken?: unknown;
  readonly useClass?: unknown;
  readonly useFactory?: (container: object) => unknown;
}

function plainRecipe(token: Token, make: BindingRecipe["make"]): BindingRecipe {
  return { label: nameOf(token), steps: [], make, sync: true, skipsInjection: true };
}

/** The proxy for a `delay`. Touching it builds its bean, so it is marked as borrowed. */
function delayed(scope: Scope, target: unknown): unknown {
  const proxy = constructWithTsyringe(scope, target) as object;
  scope.family.borrowed.add(proxy);
  return proxy;
}

function recipeOf(owner: Scope, token: Token, provider: Fields): [BeanKind, BindingRecipe] {
  const { useToken, useFactory, useClass } = provider;
  if (isToken(useToken)) {
    return ["alias", aliasBinding(owner, token, useToken, "transient").recipe!];
  }
  if (isToken(useClass)) return ["class", classRecipe(useClass as Class, owner.family.foreign)];
  const make: BindingRecipe["make"] = (_, { scope }) =>
    useFactory ? useFactory(scope.container.tsyringe) : delayed(scope, useToken ?? useClass);
  return ["factory", plainRecipe(token, make)];
}

/** One bean per outermost call, as with tsyringe's `ResolutionScoped`. */
function oncePerCall(inner: Binding): BindingRecipe {
  return plainRecipe(inner.token, (_, build) => {
    const { scope, call, holder } = build as Build;
    call.origin.shared ??= new Map<object, unknown>();
    const beans = call.origin.shared;
    if (!beans.has(inner)) {
      const { onTransient } = call.options;
      const instance = scope.container[BUILD](inner.recipe as Recipe, { onTransient });
      beans.set(inner, instance);
      onTransient?.({ binding: inner, scope, holder, instance });
    }
    return beans.get(inner);
  });
}

/** The singletons of tsyringe that have had their fields injected. */
const injected = /* @__PURE__ */ shared("tsyringeSingletons", () => new WeakSet<object>());

/** A singleton that stays tsyringe's: whoever makes it first, both hand out the same instance. */
function sharedSingleton(
  owner: Scope,
  token: Token,
  recipe: BindingRecipe,
  registration: Registration,
): BindingRecipe {
  const existing = registration.instance as object | undefined;
  const publish = (bean: object): void => {
    if (!existing && recipe.type) leaveToParent(owner, bean);
    registration.instance ??= bean;
    if (isObject(bean)) injected.add(bean);
  };
  const steps = [{ phase: "built", label: recipe.label, needs: [], run: publish }] as const;
  if (!existing) return { ...recipe, steps };
  const skipsInjection = recipe.skipsInjection || injected.has(existing);
  return { ...plainRecipe(token, () => existing), type: recipe.type, steps, skipsInjection };
}

function bindingByLifecycle(
  owner: Scope,
  token: Token,
  registration: Registration,
  isShared: boolean,
): Binding {
  const provider = registration.provider as Fields;
  if ("useValue" in provider) {
    const value = new Binding(token, "value", "singleton", owner);
    if (!owner.parent && isObject(provider.useValue)) owner.family.borrowed.add(provider.useValue);
    return Object.assign(value, { instance: provider.useValue });
  }
  const [kind, recipe] = recipeOf(owner, token, provider);
  const transient = new Binding(token, kind, "transient", owner, recipe);
  switch (registration.options.lifecycle) {
    case Lifecycle.ContainerScoped:
      return new Binding(token, kind, "scoped", owner, recipe);
    case Lifecycle.ResolutionScoped:
      return new Binding(token, "factory", "transient", owner, oncePerCall(transient));
    case Lifecycle.Singleton: {
      const made = isShared ? sharedSingleton(owner, token, recipe, registration) : recipe;
      const singleton = new Binding(token, kind, "singleton", owner, made);
      return Object.assign(singleton, { borrowed: isShared, instance: registration.instance });
    }
  }
  return transient;
}

/** Our binding for a registration in `registry`, which is the scope's or the one above the root. */
export function bindingOfRegistration(
  owner: Scope,
  token: Token,
  registration: Registration,
  registry: object,
): Binding {
  const isShared = registry === owner.family.parent && !owner.isTest;
  const binding = bindingByLifecycle(owner, token, registration, isShared);
  return Object.assign(binding, { registry });
}

/** Whether tsyringe has made its singleton, or cleared it, since the binding was made. */
function isOutdated(binding: Binding, { instance }: Registration): boolean {
  const record = binding.owner.owning?.beans.get(binding);
  return binding.borrowed && !record?.build && (record ?? binding).instance !== instance;
}

/** Our bindings for what the tsyringe container above the root has for the token. */
export function foreignBindings(root: Scope, token: Token): Binding[] {
  const { parent, implicitBindings } = root.family;
  if (root.substitutes?.isOverridden(token)) return [];
  return registrationsOf(parent, token).map((registration) => {
    const known = implicitBindings.get(registration);
    if (known && !isOutdated(known, registration)) return known;
    root.owning?.beans.delete(known!);
    const binding = bindingOfRegistration(root, token, registration, parent);
    implicitBindings.set(registration, binding);
    return binding;
  });
}
