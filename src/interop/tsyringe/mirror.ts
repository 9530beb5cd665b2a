// Shows a scope's bindings to tsyringe as registrations.
import { Build } from "../../container/making/build.js";
import { Call, resolution } from "../../container/making/call.js";
import { request } from "../../container/making/request.js";
import type { Binding } from "../../container/registry/binding.js";
import { bindingFor, lookUp, registered } from "../../container/registry/lookup.js";
import type { Scope } from "../../container/registry/scope.js";
import { isToken } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import { keepIfDisposable } from "./disposables.js";
import type { Internals, ParameterResolver, Registration } from "./internals.js";
import { Lifecycle } from "./library.js";

/** The binding's bean, for code that asks through tsyringe's API. */
function beanOf(scope: Scope, binding: Binding): unknown {
  const { current } = resolution;
  // When we let tsyringe call a constructor, its transient arguments are disposed only if that bean
  // was asked for through tsyringe's API.
  const isArgument =
    current instanceof Build && current.binding.kind === "class" && current.binding.recipe!.make;
  const onTransient = isArgument ? current.call.options.onTransient : keepIfDisposable;
  const call = new Call(scope, { onTransient });
  const instance = request(binding, call);
  if (binding.scope === "transient") {
    onTransient?.({ binding, scope, holder: call.holder, instance });
  }
  return instance;
}

/** What the last bean that tsyringe asked for failed with; nothing if it was made. */
let lastFailure: { readonly error: unknown } | undefined;

/** tsyringe replaces a parameter's error with one that has only its text. This puts it back. */
export function keepingErrors(resolveParameter: ParameterResolver): ParameterResolver {
  return (parameter, index) => {
    lastFailure = undefined;
    try {
      return resolveParameter(parameter, index);
    } catch (error) {
      throw (lastFailure ?? { error }).error;
    } finally {
      lastFailure = undefined;
    }
  };
}

function beanNotingFailure(scope: Scope, binding: Binding): unknown {
  try {
    const bean = beanOf(scope, binding);
    lastFailure = undefined;
    return bean;
  } catch (error) {
    lastFailure = { error };
    throw error;
  }
}

function mirror(scope: Scope, binding: Binding): Registration {
  const useFactory = (): unknown => beanNotingFailure(scope, binding);
  return { provider: { useFactory }, options: { lifecycle: Lifecycle.Transient } };
}

/**
 * The binding that resolves the token. A class that we refuse throws here, or else tsyringe would
 * build it without injecting it.
 */
function lastBinding(scope: Scope, token: Token): Binding | undefined {
  return typeof token === "function" ? bindingFor(scope, token) : lookUp(scope, token, true);
}

/** Every binding for the token. Of tsyringe's containers, only the nearest with any counts. */
function allBindings(scope: Scope, token: Token): Binding[] {
  const all = registered(scope, token);
  const nearest = all.findLast(({ registry }) => registry)?.registry;
  const visible = all.filter(({ registry = nearest }) => registry === nearest);
  return all.length > 0 ? visible : [lastBinding(scope, token) ?? []].flat();
}

/** The two lookups through which a tsyringe container finds every registration. */
export function lookupsOf(
  scope: Scope,
): Pick<Internals, "getRegistration" | "getAllRegistrations"> {
  // A Container below this one knows a registration by its identity.
  const mirrors = new WeakMap<Binding, Registration>();
  function mirrorOf(binding: Binding): Registration {
    if (!mirrors.has(binding)) mirrors.set(binding, mirror(scope, binding));
    return mirrors.get(binding)!;
  }
  return {
    getRegistration(token) {
      const binding = isToken(token) && lastBinding(scope, token);
      return binding ? mirrorOf(binding) : null;
    },
    getAllRegistrations(token) {
      const all = isToken(token) ? allBindings(scope, token) : [];
      return all.length > 0 ? all.map(mirrorOf) : null;
    },
  };
}
