import { Container, type DisposeOptions } from "../container/container.js";
import type { GivenProvider, OptionalArgs } from "../container/provider.js";
import type { List } from "../container/registry/argument-types.js";
import { SCOPE } from "../container/registry/scope-container.js";
import { substitutesOf } from "../container/substitute-table.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOfUnknownOptions } from "../core/errors/unknown-options.js";
import { throwCleanupFailures } from "../core/injection/release.js";
import { isObject } from "../core/is-object.js";
import { BUILD } from "../core/recipe.js";
import type { Token, TypedKey, UntypedSymbol } from "../core/token-types.js";
import type { SettingsSource } from "../settings/sources.js";
import { copyRegistrations } from "./copy-registrations.js";
import { override, warnOfRealClasses } from "./override.js";
import { ReplacedBeans } from "./replaced-beans.js";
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
   * The old bean, and those that were built with it, are disposed now and built again when needed.
   * A module is replaced, with the beans and imports that only it brings, by another as `useClass`.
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
  /** Settings that win over the application's. Each `when` is decided anew with them. */
  readonly settings?: SettingsSource | undefined;
  /** The profiles that are on, in place of the application's. */
  readonly profiles?: readonly string[] | undefined;
}

class OverridingContainer extends Container implements TestContainer {
  private readonly replaced = new ReplacedBeans(this[SCOPE]);

  override(token: Token, provider: object): this {
    this.replaced.retire(override(this[SCOPE], token, provider));
    return this;
  }

  override resolve<T>(token: Token<T>): T {
    return this.noted(super.resolve(token));
  }

  override resolveAll<T>(token: Token<T>): T[] {
    return super.resolveAll(token).map((bean) => this.noted(bean));
  }

  override async resolveAsync<T>(token: Token<T>): Promise<T> {
    return this.noted(await super.resolveAsync(token));
  }

  override async start(): Promise<void> {
    this.replaced.endLeftOpen();
    // A replaced bean may still have the port that its successor needs.
    if (this.replaced.ending) await this.replaced.ending;
    warnOfRealClasses(this[SCOPE]);
    await super.start();
  }

  override dispose(options: DisposeOptions = {}): Promise<void> {
    const { ending, failures } = this.replaced;
    const disposal = super.dispose(options);
    if (!ending) return disposal;
    return disposal
      .catch((error: BeanwireError) => {
        if (error.code !== "DISPOSE_FAILED") throw error;
        failures.push(...error.errors);
      })
      .then(() => throwCleanupFailures(failures.splice(0)));
  }

  private noted<T>(bean: T): T {
    if (isObject(bean)) this.replaced.resolved.add(bean);
    return bean;
  }
}

/**
 * A container with the registrations and settings that `app` has now, and instances of its own.
 * With the test's context, it is disposed when the test ends.
 *
 * If the test resolves a bean and then overrides it, the old bean stays open so that a fake can
 * call it, until the next `start` or the end of the test.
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
  warnOfUnknownOptions("testContainer()", options, ["settings", "profiles"]);
  const { settings, profiles, strict, parent, onError, hasAliases, secrets } = app[SCOPE].family;
  const container = new OverridingContainer({
    profiles: options.profiles ?? profiles,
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
  copyRegistrations(app[SCOPE], scope, !!(options.settings ?? options.profiles));
  if (context) onTeardown(context, () => container.dispose());
  return container;
}
