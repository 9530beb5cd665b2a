import type { Class } from "../../annotation/class.js";
import type { Token } from "../../annotation/token-types.js";
import { isObject } from "../../bean/copy-value.js";
import { BUILD } from "../../bean/create-bean.js";
import type { Recipe } from "../../bean/recipe.js";
import { isToken } from "../../bean/references.js";
import { aliasBinding } from "../alias.js";
import { type BeanKind, Binding, type Source } from "../binding.js";
import { classSource } from "../class-source.js";
import type { Scope } from "../scope.js";
import { nameOf } from "../token.js";
import { constructWithTsyringe } from "./construct.js";
import { type Registration, registrationsOf } from "./internals.js";
import { Lifecycle } from "./library.js";

interface Fields {
  readonly useValue?: unknown;
  readonly useToken?: Token;
  readonly useClass?: unknown;
  readonly useFactory?: (container: object) => unknown;
}

function plainSource(token: Token, make: Source["make"]): Source {
  return { label: nameOf(token), steps: [], make, sync: true, skipsInjection: true };
}

function sourceOf(owner: Scope, token: Token, provider: Fields): [BeanKind, Source] {
  const { useToken, useFactory, useClass } = provider;
  if (useToken) return ["alias", aliasBinding(owner, token, useToken, "transient").source!];
  if (isToken(useClass)) return ["class", classSource(useClass as Class)];
  // What is left of `useClass` is a `delay`, whose proxy must not be touched.
  const make: Source["make"] = (_, { scope }) =>
    useFactory ? useFactory(scope.container.tsyringe) : constructWithTsyringe(scope, useClass);
  return ["factory", plainSource(token, make)];
}

/** One bean per outermost call, as with tsyringe's `ResolutionScoped`. */
function oncePerCall(token: Token, inner: Source): Source {
  return plainSource(token, (_, { scope, call }) => {
    const beans = (call.origin.shared ??= new Map<object, unknown>());
    if (!beans.has(inner)) beans.set(inner, scope.container[BUILD](inner as Recipe));
    return beans.get(inner);
  });
}

/** The singletons of tsyringe that have had their fields injected. */
const injected = /* @__PURE__ */ new WeakSet<object>();

/** A singleton that stays tsyringe's: whoever makes it first, both hand out the same instance. */
function sharedSingleton(token: Token, source: Source, registration: Registration): Source {
  const existing = registration.instance as object | undefined;
  const publish = (bean: object): void => {
    registration.instance ??= bean;
    if (Object(bean) === bean) injected.add(bean);
  };
  const steps = [{ phase: "destroy", label: source.label, needs: [], run: publish }] as const;
  if (!existing) return { ...source, steps };
  const skipsInjection = source.skipsInjection || injected.has(existing);
  return { ...plainSource(token, () => existing), type: source.type, steps, skipsInjection };
}

/** Our binding for a tsyringe registration. A `shared` one is in a container above ours. */
export function bindingOfRegistration(
  owner: Scope,
  token: Token,
  registration: Registration,
  shared: boolean,
): Binding {
  const provider = registration.provider as Fields;
  if ("useValue" in provider) {
    const value = new Binding(token, "value", "singleton", owner);
    if (!owner.parent && isObject(provider.useValue)) owner.family.borrowed.add(provider.useValue);
    return Object.assign(value, { instance: provider.useValue });
  }
  const [kind, source] = sourceOf(owner, token, provider);
  switch (registration.options.lifecycle) {
    case Lifecycle.ContainerScoped:
      return new Binding(token, kind, "scoped", owner, source);
    case Lifecycle.ResolutionScoped:
      return new Binding(token, "factory", "transient", owner, oncePerCall(token, source));
    case Lifecycle.Singleton: {
      const made = shared ? sharedSingleton(token, source, registration) : source;
      const singleton = new Binding(token, kind, "singleton", owner, made);
      return Object.assign(singleton, { borrowed: shared });
    }
  }
  return new Binding(token, kind, "transient", owner, source);
}

/** Our bindings for what the tsyringe container above the root has for the token. */
export function foreignBindings(root: Scope, token: Token): Binding[] {
  const { parent, derived, isolated, replaced } = root.family;
  if (replaced?.has(token)) return [];
  return registrationsOf(parent, token).map((registration) => {
    const known = derived.get(registration);
    // tsyringe may have made its singleton since this binding was only looked at.
    const outdated = known?.borrowed && registration.instance && !root.beans?.has(known);
    if (known && !outdated) return known;
    const binding = bindingOfRegistration(root, token, registration, !isolated);
    derived.set(registration, binding);
    return binding;
  });
}
