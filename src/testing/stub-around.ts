import { Container } from "../container/container.js";
import type { Binding } from "../container/registry/binding.js";
import { argumentsOf, planFor } from "../container/registry/class-recipe.js";
import { bindingsFor } from "../container/registry/lookup.js";
import type { BeanNeed } from "../container/registry/needs.js";
import type { Scope } from "../container/registry/scope.js";
import { substitutesOf } from "../container/substitute-table.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";
import { override } from "./override.js";
import { skippingInterceptors } from "./skip-interceptors.js";
import { createStub } from "./stub.js";

/** The stubs around a class under test. */
export interface Stubs {
  readonly stubs: ReadonlyMap<Token, object>;
  /** The token's stub, made now if need be. A real token has none. */
  readonly stubFor: (token: Token) => object | undefined;
  /** A real bean comes from a factory that does not declare what it resolves. */
  readonly hasFactoryWithoutArgs: boolean;
}

function beanNeedsOf({ recipe, owner }: Binding): BeanNeed[] {
  if (!recipe) return [];
  const needs = [...argumentsOf(recipe), ...planFor(owner, recipe).flatMap((step) => step.needs)];
  return needs.filter((need): need is BeanNeed => !("setting" in need));
}

/**
 * Stubs every token that the class, or a real bean around it, needs and that is not real itself.
 */
export function stubAround(
  scope: Scope,
  unit: Binding,
  listedAsReal: readonly unknown[],
  createMethod: () => unknown,
): Stubs {
  const real = new Set([Container, ...listedAsReal]);
  const substitutes = substitutesOf(scope);
  const { stubs } = substitutes;
  substitutes.adaptPlan = skippingInterceptors(listedAsReal);

  function stubFor(token: Token): object | undefined {
    if (!real.has(token) && !stubs.has(token)) {
      stubs.set(token, createStub(token, createMethod));
      override(scope, token, { useValue: stubs.get(token) });
    }
    return stubs.get(token);
  }

  /** No stub for the target of a real alias, the module of a real `@Provides`, or an override. */
  const getsStub = (need: BeanNeed, { kind }: Binding): need is BeanNeed & { token: Token } =>
    "token" in need &&
    kind !== "alias" &&
    !("isModule" in need) &&
    !real.has(need.token) &&
    !substitutes.isOverridden(need.token);

  const declared = new Set<Token>();

  /** Notes the tokens to stub for the need, and gives the real beans that answer it. */
  function follow(need: BeanNeed, asker: Binding): Binding[] {
    if ("search" in need) {
      const found = bindingsFor(scope, need, asker);
      for (const { token } of found) declared.add(token);
      return found.filter(({ token }) => real.has(token));
    }
    if (!getsStub(need, asker)) return bindingsFor(scope, need, asker);
    declared.add(need.token);
    return [];
  }

  const built = reach([unit], (binding) =>
    beanNeedsOf(binding).flatMap((need) => follow(need, binding)),
  );
  declared.forEach(stubFor);
  const hasFactoryWithoutArgs = [...built].some(
    ({ kind, recipe, token }) => kind === "factory" && !recipe!.args && token !== Container,
  );
  if (hasFactoryWithoutArgs) {
    substitutes.beforeLookup = (need, asker) => {
      if (getsStub(need, asker)) stubFor(need.token);
    };
  }
  return { stubs, stubFor, hasFactoryWithoutArgs };
}
