// A scope's tsyringe child asks the scope about every token, so both see the same beans at any depth.
import type { DependencyContainer } from "tsyringe";
import type { Token } from "../../annotation/token-types.js";
import { isToken } from "../../bean/references.js";
import type { Binding } from "../binding.js";
import { disposed } from "../failures.js";
import { bindingFor, lookUp, registered } from "../lookup.js";
import { Call } from "../making/call.js";
import { request } from "../making/request.js";
import { resolveToken } from "../making/resolve.js";
import { addBinding } from "../register.js";
import type { Scope } from "../scope.js";
import { lastFailure } from "./construct.js";
import { bindingOfRegistration } from "./foreign-bindings.js";
import type { Internals, Registration } from "./internals.js";
import { Lifecycle } from "./library.js";

const mirrors = /* @__PURE__ */ new WeakMap<Scope, WeakMap<Binding, Registration>>();

/** The binding as a tsyringe registration: the same one each time, since it may be kept. */
function mirror(scope: Scope, binding: Binding): Registration {
  const known = mirrors.get(scope)!;
  const useFactory = (): unknown => {
    try {
      const wins = lookUp(scope, binding.token, true) === binding;
      return wins ? resolveToken(scope, binding.token) : request(binding, new Call(scope));
    } catch (error) {
      lastFailure.thrown = { error };
      throw error;
    }
  };
  const options = { lifecycle: Lifecycle.Transient };
  const registration = known.get(binding) ?? { provider: { useFactory }, options };
  known.set(binding, registration);
  return registration;
}

function createBridge(scope: Scope): DependencyContainer {
  const child = scope.family.parent.createChildContainer() as Internals;
  const register = child.register.bind(child) as (...args: unknown[]) => unknown;
  const bindingsOf = (token: unknown): Binding[] => {
    if (!isToken(token)) return [];
    const all = registered(scope, token);
    return all.length > 0 ? all : [lookUp(scope, token, true) ?? []].flat();
  };
  mirrors.set(scope, new WeakMap());
  return Object.assign(child, {
    getRegistration(token: unknown): Registration | null {
      // tsyringe would build a class that we refuse, with nothing injected.
      if (!isToken(token)) return null;
      const binding =
        typeof token === "function" ? bindingFor(scope, token) : lookUp(scope, token, true);
      return binding ? mirror(scope, binding) : null;
    },
    getAllRegistrations(token: unknown): Registration[] | null {
      const all = bindingsOf(token);
      return all.length > 0 ? all.map((binding) => mirror(scope, binding)) : null;
    },
    isRegistered: (token: Token, recursive?: boolean): boolean =>
      recursive ? registered(scope, token).length > 0 : !!scope.bindings?.has(token),
    register(token: Token, ...rest: unknown[]): DependencyContainer {
      register(token, ...rest);
      const registration = child._registry._registryMap.get(token)!.at(-1)!;
      addBinding(bindingOfRegistration(scope, token, registration, false));
      return child;
    },
    createChildContainer: () => scope.container.createScope().tsyringe,
    dispose: () => scope.container.dispose(),
  });
}

/** The scope as a tsyringe container. Making one walks every registration, so it is done late. */
export function tsyringeOf(scope: Scope): DependencyContainer {
  if (!scope.isOpen) throw disposed();
  return (scope.tsyringe ??= createBridge(scope));
}
