// Everything that Beanwire uses of tsyringe beyond its documented API. Contract tests pin each
// part.
import type { DependencyContainer, Provider, RegistrationOptions } from "tsyringe";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isToken } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";

/** tsyringe's record of one `register` call. */
export interface Registration {
  readonly provider: Provider<unknown>;
  readonly options: RegistrationOptions;
  /** The instance of a singleton, once there is one. */
  instance?: unknown;
}

/** What `@inject` and its relatives record for a parameter. */
export interface Descriptor {
  readonly token: unknown;
  readonly multiple?: boolean;
  readonly isOptional?: boolean;
}

/** The metadata key under which they record it, by the parameter's position. */
export const INJECTION_TOKENS = "injectionTokens";

/** Gives the argument for one parameter of a constructor. */
export type ParameterResolver = (parameter: unknown, index: number) => unknown;

/** A tsyringe container with its private members. */
export interface Internals extends DependencyContainer {
  readonly parent?: Internals;
  readonly _registry: { readonly _registryMap: Map<unknown, Registration[]> };
  readonly disposables: Set<unknown>;
  readonly constructor: new (parent: DependencyContainer) => Internals;
  ensureNotDisposed(): void;
  getRegistration(token: unknown): Registration | null;
  getAllRegistrations(token: unknown): Registration[] | null;
  construct(type: unknown, context?: unknown): unknown;
  resolveParams(context: unknown, type: unknown): ParameterResolver;
}

/** Refuses a `parent` that is not one of tsyringe's containers. */
export function checkParent(parent: DependencyContainer): void {
  if (!parent || (parent as Partial<Internals>)._registry) return;
  throw new BeanwireError(
    "INVALID_VALUE",
    "The parent is not a tsyringe container.",
    "For a child of a Container, call its createScope().",
  );
}

/** The registrations that answer for the token: those of the nearest container that has any. */
export function registrationsOf(container: DependencyContainer, token: Token): Registration[] {
  for (let at = container as Internals | undefined; at; at = at.parent) {
    if (Object.hasOwn(at, "getAllRegistrations")) {
      return at.isRegistered(token as string, true) ? at.getAllRegistrations(token)! : [];
    }
    // tsyringe's own lookups store every token that they miss, and would keep each class alive.
    const found = at._registry._registryMap.get(token);
    if (found?.length) return found;
  }
  return [];
}

/** Every token that the container or an ancestor has a registration for. */
export function registeredTokens(container: DependencyContainer | undefined): Token[] {
  if (!container) return [];
  const { _registry, parent } = container as Internals;
  const own = [..._registry._registryMap].flatMap(([token, all]) => (all.length ? [token] : []));
  return [...own.filter(isToken), ...registeredTokens(parent)];
}
