import { Container } from "../container/container.js";
import { type CreateOptions, createJob } from "../container/making/hosts.js";
import type { Binding } from "../container/registry/binding.js";
import { argumentsOf, planFor } from "../container/registry/class-recipe.js";
import { bindingsFor } from "../container/registry/lookup.js";
import type { BeanNeed } from "../container/registry/needs.js";
import type { Scope } from "../container/registry/scope.js";
import { substitutesOf } from "../container/substitute-table.js";
import type { Class } from "../core/annotation/class.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";
import { override } from "./override.js";
import { createStub } from "./stub.js";

/** The stubs around a class under test. */
export interface Stubs {
  readonly stubs: ReadonlyMap<Token, object>;
  /** The token's stub, made now if need be. A real token has none. */
  readonly stubFor: (token: Token) => object | undefined;
  /** A real bean comes from a factory that does not declare what it resolves. */
  readonly hasFactoryWithoutArgs: boolean;
}

function beanNeedsOf({ recipe }: Binding): BeanNeed[] {
  if (!recipe) return [];
  const needs = [...argumentsOf(recipe), ...planFor(recipe).flatMap((step) => step.needs)];
  return needs.filter((need): need is BeanNeed => !("setting" in need));
}

/**
 * Stubs every token that the class, or a real bean around it, needs and that is not real itself.
 */
export function stubAround(
  scope: Scope,
  type: Class,
  options: CreateOptions & { readonly real?: readonly Token[] },
  createMethod: () => unknown,
): Stubs {
  const real = new Set([Container, ...(options.real ?? [])]);
  const substitutes = substitutesOf(scope);
  const { stubs } = substitutes;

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
  const built = reach(
    [createJob(scope, type, { extraArgs: options.extraArgs }).binding],
    (binding) =>
      beanNeedsOf(binding).flatMap((need) => {
        if (!getsStub(need, binding)) return bindingsFor(scope, need, binding);
        declared.add(need.token);
        return [];
      }),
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
