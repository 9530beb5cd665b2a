import type { Class } from "../../annotation/class.js";
import type { Token } from "../../annotation/token-types.js";
import { isToken } from "../../bean/references.js";
import { type BeanKind, Binding, type Source } from "../binding.js";
import type { Build } from "../building/build.js";
import { request } from "../building/request.js";
import { classSource } from "../class-source.js";
import { aliasSource } from "../register.js";
import type { Scope } from "../scope.js";
import { nameOf } from "../token.js";
import { constructWithTsyringe, tsyringeOf } from "./bridge.js";
import { type Registration, registrationsOf } from "./internals.js";
import { Lifecycle } from "./library.js";

interface Fields {
  readonly useValue?: unknown;
  readonly useToken?: Token;
  readonly useClass?: unknown;
  readonly useFactory?: (container: object) => unknown;
}

/** The beans of each outermost request that are shared within it. */
const resolutions = new WeakMap<Build, Map<Binding, unknown>>();

function plainSource(token: Token, make: Source["make"]): Source {
  return { label: nameOf(token), steps: [], make, sync: true, bare: true };
}

function sourceOf(token: Token, { useToken, useFactory, useClass }: Fields): [BeanKind, Source] {
  if (useToken) return ["alias", aliasSource(token, useToken)];
  if (isToken(useClass)) return ["class", classSource(useClass as Class)];
  // What is left of `useClass` is a `delay`, whose proxy must not be touched.
  const make: Source["make"] = (_, scope) =>
    useFactory ? useFactory(tsyringeOf(scope)) : constructWithTsyringe(scope, useClass);
  return ["factory", plainSource(token, make)];
}

/** One bean per outermost request, as with tsyringe's `ResolutionScoped`. */
function oncePerRequest(inner: Binding): Source {
  return plainSource(inner.token, (_, scope, build) => {
    let outermost = build!;
    for (let at = build; at; at = at.parent) (outermost = at).binding.intricate = true;
    const beans = resolutions.get(outermost) ?? new Map<Binding, unknown>();
    resolutions.set(outermost, beans);
    if (!beans.has(inner)) beans.set(inner, request(inner, scope));
    return beans.get(inner);
  });
}

/** The singletons of tsyringe that have had their fields injected. */
const injected = new WeakSet<object>();

/** A singleton that stays tsyringe's: whoever makes it first, both hand out the same instance. */
function sharedSingleton(token: Token, source: Source, registration: Registration): Source {
  const existing = registration.instance as object | undefined;
  const publish = (bean: object): void => {
    registration.instance ??= bean;
    if (Object(bean) === bean) injected.add(bean);
  };
  const steps = [{ phase: "destroy", label: source.label, needs: [], run: publish }] as const;
  if (!existing) return { ...source, steps };
  const bare = source.bare || injected.has(existing);
  return { ...plainSource(token, () => existing), type: source.type, steps, bare };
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
    return Object.assign(value, { instance: provider.useValue });
  }
  const [kind, source] = sourceOf(token, provider);
  const transient = new Binding(token, kind, "transient", owner, source);
  switch (registration.options.lifecycle) {
    case Lifecycle.ContainerScoped:
      return new Binding(token, kind, "scoped", owner, source);
    case Lifecycle.ResolutionScoped:
      return new Binding(token, "factory", "transient", owner, oncePerRequest(transient));
    case Lifecycle.Singleton: {
      const made = shared ? sharedSingleton(token, source, registration) : source;
      const singleton = new Binding(token, kind, "singleton", owner, made);
      return Object.assign(singleton, { borrowed: shared });
    }
  }
  return transient;
}

/** Our bindings for what the tsyringe container above the root has for the token. */
export function foreignBindings(root: Scope, token: Token): Binding[] {
  const { parent, derived, isolated, replaced } = root.family;
  if (replaced?.has(token)) return [];
  return registrationsOf(parent, token).map((registration) => {
    const known = derived.get(registration);
    // tsyringe may have made its singleton since this binding was only looked at.
    const outdated = known?.borrowed && registration.instance && !known.built;
    if (known && !(outdated && !root.pending?.has(known))) return known;
    const binding = bindingOfRegistration(root, token, registration, !isolated);
    derived.set(registration, binding);
    return binding;
  });
}
