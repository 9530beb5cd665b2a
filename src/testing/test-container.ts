import { Container } from "../container/container.js";
import { addBinding } from "../container/owning/register.js";
import type { GivenProvider, OptionalArgs } from "../container/provider.js";
import type { List } from "../container/registry/argument-types.js";
import { Binding } from "../container/registry/binding.js";
import { visibleBindings } from "../container/registry/lookup.js";
import { SCOPE } from "../container/registry/scope-container.js";
import type { Scope } from "../container/registry/scope.js";
import { substitutesOf } from "../container/substitute-table.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOfUnknownOptions } from "../core/errors/unknown-options.js";
import { BUILD } from "../core/recipe.js";
import type { Token, TypedKey, UntypedSymbol } from "../core/token-types.js";
import type { SettingsSource } from "../settings/sources.js";
import { override } from "./override.js";
import { type TestContext, onTeardown } from "./teardown.js";

/** A container with an application's registrations, in which any bean can be replaced. */
export interface TestContainer extends Container {
  /** Replaces every registration for a string or symbol. */
  override<
    T,
    const Args extends OptionalArgs = undefined,
    Last extends List = never[],
    Other extends List = Last,
  >(
    token: string | UntypedSymbol,
    provider: GivenProvider<T, Args, Last, Other>,
  ): this;
  /**
   * Replaces every registration for the token, keeping its scope unless the provider names one.
   * Beans that were already built with the old one are built again.
   */
  override<
    T,
    const Args extends OptionalArgs = undefined,
    Last extends List = never[],
    Other extends List = Last,
  >(
    token: TypedKey<T>,
    provider: GivenProvider<NoInfer<T>, Args, Last, Other>,
  ): this;
}

/** The options of `testContainer`. */
export interface TestContainerOptions {
  /** Settings that win over the application's. */
  readonly settings?: SettingsSource | undefined;
}

class OverridingContainer extends Container implements TestContainer {
  override(token: Token, provider: object): this {
    override(this[SCOPE], token, provider);
    return this;
  }
}

function copyFor(owner: Scope, original: Binding): Binding {
  const { token, kind, scope, recipe, instance, lazy, target, dispose, registry } = original;
  const copy = new Binding(token, kind, scope, owner, recipe);
  // A value is shared with the application, which alone disposes it.
  return Object.assign(copy, { instance, lazy, target, registry, dispose: recipe && dispose });
}

/**
 * A container with the registrations and settings that `app` has now, and instances of its own.
 * With the test's context, it is disposed when the test ends.
 *
 * @example
 * const container = testContainer(app, t).override(Mailer, { useValue: outbox });
 */
export function testContainer(
  app: Container = new Container(),
  context?: TestContext,
  options: TestContainerOptions = {},
): TestContainer {
  if (!(app instanceof Container)) {
    if (BUILD in Object(app)) {
      const problem = "The application's container is from another copy of Beanwire.";
      const fix = "Import beanwire/testing from that copy; after jest.resetModules(), anew.";
      throw new BeanwireError("INVALID_VALUE", problem, fix);
    }
    const fix = "Write testContainer(app, t), or testContainer(undefined, t) for an empty one.";
    throw new BeanwireError("INVALID_VALUE", "testContainer was not given a container.", fix);
  }
  warnOfUnknownOptions("testContainer()", options, ["settings"]);
  const { settings, profiles, strict, parent, onError, hasAliases, secrets } = app[SCOPE].family;
  const container = new OverridingContainer({
    profiles,
    strict,
    parent,
    onError,
    settings: [...settings, options.settings ?? {}],
  });
  const scope = container[SCOPE];
  const substitutes = substitutesOf(scope);
  substitutes.isTest = true;
  scope.family.hasAliases = hasAliases;
  // A wiring file's settings were read when the application loaded it.
  if (secrets) scope.family.secrets = secrets.copy();
  for (const original of app[SCOPE].ancestry.filter((one) => one.substitutes)) {
    for (const [type, choose] of substitutesOf(original).standIns) {
      substitutes.standIns.set(type, choose);
    }
  }
  const copies = new Map(visibleBindings(app[SCOPE]).map((one) => [one, copyFor(scope, one)]));
  for (const [{ aliases }, copy] of copies) {
    copy.aliases = aliases?.flatMap((alias) => copies.get(alias) ?? []);
    addBinding(copy);
  }
  if (context) onTeardown(context, () => container.dispose());
  return container;
}
