/// <reference lib="esnext.disposable" preserve="true" />
import type { DependencyContainer } from "tsyringe";
import type { AbstractClass, Class } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import type { BeanwireError } from "../core/errors/beanwire-error.js";
import { REPORT } from "../core/errors/report.js";
import { warnOfUnknownOptions } from "../core/errors/unknown-options.js";
import { BUILD, type Recipe, described } from "../core/recipe.js";
import type { Token, TypedKey, UntypedSymbol } from "../core/token-types.js";
import { tsyringe } from "../interop/tsyringe/index.js";
import { type SettingsSource, settingSources } from "../settings/sources.js";
import { type BeanGraph, beanGraph } from "./graph/bean-graph.js";
import { type DependencyGraph, walk } from "./graph/dependency-graph.js";
import { validate } from "./graph/validate.js";
import { Build } from "./making/build.js";
import { Call, type CallOptions, resolution } from "./making/call.js";
import {
  type Creatable,
  type CreateOptions,
  type HostOptions,
  bindingToValidate,
  createJob,
  injectJob,
  runJob,
  runJobAsync,
} from "./making/hosts.js";
import type { Link } from "./making/link-class.js";
import { scopeLinksOf } from "./making/link-table.js";
import { runLink } from "./making/link.js";
import { requestEventually, requestNeed } from "./making/request.js";
import { resolveDeferred, resolveToken } from "./making/resolve.js";
import { start } from "./making/start.js";
import { install } from "./modules/install.js";
import { reportRejection } from "./owning/background.js";
import { dispose } from "./owning/dispose.js";
import { register } from "./owning/register.js";
import { unregister } from "./owning/unregister.js";
import type { GivenProvider, Lifetime, OptionalArgs, Taking } from "./provider.js";
import type { List } from "./registry/argument-types.js";
import { Binding, type BindingRecipe } from "./registry/binding.js";
import { disposed } from "./registry/failures.js";
import { bindingFor, bindingsFor, visibleBindings } from "./registry/lookup.js";
import type { TokenNeed } from "./registry/needs.js";
import { activeProfiles } from "./registry/profiles.js";
import { RESOLVE, SCOPE } from "./registry/scope-container.js";
import { Scope } from "./registry/scope.js";

/** The options of `new Container`. */
export interface ContainerOptions {
  /** What `@Value` and `setting()` read. Of several sources, a later one wins. */
  readonly settings?: SettingsSource | readonly SettingsSource[];
  /** The profiles that are on, for `@Bean({ profile })`. */
  readonly profiles?: readonly string[];
  /** Builds only what is registered. */
  readonly strict?: boolean;
  /** The tsyringe container that is asked for the other tokens. By default, the global one. */
  readonly parent?: DependencyContainer;
  /** Gets each failure that has no caller to receive it. By default, `console.error`. */
  readonly onError?: (error: BeanwireError) => void;
}

/** The options of `dispose`. */
export interface DisposeOptions {
  /**
   * The milliseconds that each hook, clean-up or unfinished build may take. One that takes longer is
   * among the failures, by name, and the rest go on. By default there is no limit.
   */
  readonly timeout?: number | undefined;
}

/** What `@Inject(Container)` gets: the container that builds the bean. */
const containerRecipe: BindingRecipe = {
  label: "Container",
  steps: [],
  make(_, { holder, scope }) {
    if (holder) holder.holdsContainer = true;
    return scope.container;
  },
  sync: true,
  skipsInjection: true,
};

const OPTIONS = ["settings", "profiles", "strict", "parent", "onError"];

function createRoot(options: ContainerOptions): Scope {
  warnOfUnknownOptions("new Container()", options, OPTIONS);
  const { settings = [], profiles = [], strict = false } = options;
  const parent = tsyringe.parentFor(options.parent);
  const root: Scope = new Scope({
    settings: settingSources(settings),
    hideSecrets: (error) => root.family.secrets?.hideIn(error) ?? error,
    profiles: activeProfiles(profiles),
    strict,
    onError: options.onError ?? ((error) => console.error(error)),
    foreign: tsyringe,
    parent,
    implicitBindings: new WeakMap(),
    owners: new WeakMap(),
    borrowed: new WeakSet(),
    containerFor: (run) =>
      new Container(
        undefined,
        run.scope,
        run instanceof Build ? { factory: run } : (run as CallOptions),
      ),
    readyCount: 0,
    removals: 0,
  });
  root.family.containerBinding = new Binding(
    Container,
    "factory",
    "transient",
    root,
    containerRecipe,
  );
  return root;
}

/**
 * Holds registrations, builds beans and injects them.
 *
 * @example
 * const container = new Container().register(PersonDao);
 * container.create(PeopleScreen, { root: document.body });
 */
export class Container {
  /** @internal */
  readonly [SCOPE]: Scope;
  /**
   * Set only on the container that a factory is given. It ties each call to the build of that
   * factory, even after an `await`.
   */
  private readonly callOptions: CallOptions | undefined;
  private readonly directLinks: ReadonlyMap<unknown, Link> | undefined;

  /** Makes a root container. */
  constructor(options?: ContainerOptions);
  /** @internal */
  constructor(options: undefined, scope: Scope, callOptions?: CallOptions);
  constructor(
    options: ContainerOptions = {},
    scope = createRoot(options),
    callOptions?: CallOptions,
  ) {
    this[SCOPE] = scope;
    this.callOptions = callOptions;
    this.directLinks = callOptions || scope.parent ? undefined : scopeLinksOf(scope).direct;
    if (!callOptions) scope.container = this;
  }

  /** This container as a tsyringe container: both see the same beans. */
  get tsyringe(): DependencyContainer {
    const scope = this.openScope();
    return (scope.bridge ??= scope.family.foreign.bridgeFor(scope));
  }

  /** Registers whichever of several classes a variable holds, as in a loop. */
  register(type: Class): this;
  /** Registers a class under itself, and under the tokens of its `@Bean({ as })`. */
  register<
    T extends object,
    const Args extends OptionalArgs = undefined,
    Last extends List = never[],
    Other extends List = Last,
  >(
    type: Class<T> & Taking<Args, Last, Other>,
    options?: Lifetime<NoInfer<T>> & { readonly args?: Args } & Partial<Record<ProviderKey, never>>,
  ): this;
  /** Registers a provider for a string or symbol, which carries no type. */
  register<
    T,
    const Args extends OptionalArgs = undefined,
    Last extends List = never[],
    Other extends List = Last,
  >(token: string | UntypedSymbol, provider: GivenProvider<T, Args, Last, Other>): this;
  // The commonest form stands last, because tsc explains a mistake by the last overload.
  /**
   * Registers a provider for a token. The last one wins `resolve`; `resolveAll` gives them all.
   *
   * A bean that injects its own token gets the registration before its own, or with `all` each bean
   * but itself. With nothing to wrap, it is a cycle.
   */
  register<
    T,
    const Args extends OptionalArgs = undefined,
    Last extends List = never[],
    Other extends List = Last,
  >(token: TypedKey<T>, provider: GivenProvider<NoInfer<T>, Args, Last, Other>): this;
  register(token: Token, provider?: object): this {
    register(this[SCOPE], token, provider);
    return this;
  }

  /** Registers each `@Module`: its imports, itself, its beans and its `@Provides` methods. */
  install(...modules: AbstractClass[]): this {
    install(this.openScope(), modules);
    return this;
  }

  /**
   * Removes this container's registrations for the token. It disposes the beans that hold theirs,
   * which are built anew when next asked for, and then those.
   */
  async unregister(token: Token): Promise<void> {
    const { scope, origin } = new Call(this.openScope(), this.callOptions);
    await unregister(scope, token, origin);
  }

  /** Whether the token is registered, here, above or with tsyringe, or is a `@Bean` class. */
  has(token: Token): boolean {
    return bindingsFor(this.openScope(), { token, optional: true }).length > 0;
  }

  /** The token's bean. */
  resolve<T>(token: Token<T>): T {
    const link = this.directLinks?.get(token);
    if (!link || resolution.current) return resolveToken(this[SCOPE], token, this.callOptions) as T;
    return (link.ready ? link.ready.instance : runLink(link, this[SCOPE])) as T;
  }

  /** The bean of each registration for the token, a parent's first. */
  resolveAll<T>(token: Token<T>): T[] {
    return requestNeed({ token, all: true }, new Call(this[SCOPE], this.callOptions)) as T[];
  }

  /** The token's bean, once its async factories and `@PostConstruct` methods have finished. */
  async resolveAsync<T>(token: Token<T>): Promise<T> {
    const call = new Call(this[SCOPE], { ...this.callOptions, canWait: true });
    const [bean] = await requestEventually(bindingFor(call.scope, token, call.binding), call);
    return bean as T;
  }

  /** A new, injected instance, whatever is registered for the class. The caller owns it. */
  create<T extends object, Declared extends List = never[]>(
    type: Creatable<T, Declared>,
    options: CreateOptions<NoInfer<Declared>> = {},
  ): T {
    return runJob(this[SCOPE], createJob(this[SCOPE], type, options), this.callOptions) as T;
  }

  /** As `create`, but waits for async beans and for an async `@PostConstruct`. */
  async createAsync<T extends object, Declared extends List = never[]>(
    type: Creatable<T, Declared>,
    options: CreateOptions<NoInfer<Declared>> = {},
  ): Promise<T> {
    return (await runJobAsync(
      this[SCOPE],
      createJob(this.openScope(), type, options),
      this.callOptions,
    )) as T;
  }

  /**
   * Injects an object that exists, and returns it. A second call first undoes the earlier one.
   *
   * A failed injection is undone, except for its calls of setters.
   */
  inject<T extends object>(host: T, options: HostOptions = {}): T {
    return runJob(this[SCOPE], injectJob(this.openScope(), host, options), this.callOptions) as T;
  }

  /** As `inject`, but waits for async beans and for an async `@PostConstruct`. */
  async injectAsync<T extends object>(host: T, options: HostOptions = {}): Promise<T> {
    return (await runJobAsync(
      this[SCOPE],
      injectJob(this.openScope(), host, options),
      this.callOptions,
    )) as T;
  }

  /** A child that sees this container, may register its own beans, and holds its scoped ones. */
  createScope(): Container {
    const parent = this.openScope();
    return new Container(undefined, new Scope(parent.family, parent));
  }

  /**
   * Throws one error whose `errors` hold the problems that the graph shows. Builds no bean. It
   * checks all that is registered, and any `classes` that nobody registers, such as those that are
   * given to `create`.
   */
  validate(...classes: Class[]): void {
    validate(this.dependencies(classes));
  }

  /** The beans and what they need, as data. `renderGraph` draws it. */
  graph(): BeanGraph {
    return beanGraph(this.dependencies());
  }

  /**
   * Validates, builds the singletons and runs their `@PostStart`. A failure disposes what it built,
   * and the scoped beans that were given those, but not a parent's beans. A new `start` waits for
   * that.
   *
   * A registration that a later one hides is started too, unless it is a `fallback`. A factory that
   * calls `resolve` before that singleton is ready is run again.
   */
  async start(): Promise<void> {
    await start(this[SCOPE]);
  }

  /**
   * Runs `@PreStop`, then disposes scopes and beans, dependents first. A bean also depends on what it
   * got through `lazy`, `providerOf` or its factory's container. Reports all that failed. A second
   * call waits for the first.
   *
   * `@PreStop` runs even if `@PostStart` failed or has not run. A bean that injects the `Container`
   * may use anything, so it ends as early as it can. An existing bean that a factory returns,
   * even inside a Proxy, is left to its owner.
   */
  dispose(options: DisposeOptions = {}): Promise<void> {
    // As a listener, it may be given a signal's name or an event.
    if (isPlainObject(options)) warnOfUnknownOptions("dispose()", options, ["timeout"]);
    return dispose(this[SCOPE], !!resolution.current, options?.timeout);
  }

  /** `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /**
   * Vue makes no reactive proxy of an object with a tag. One would reach all the state behind it.
   * @internal
   */
  get [Symbol.toStringTag](): string {
    return "Container";
  }

  /** @internal */
  [BUILD](recipe: Recipe, callOptions = this.callOptions): unknown {
    const call = new Call(this[SCOPE], callOptions);
    if (!call.canWait) return requestNeed(described(recipe), call);
    return requestEventually(bindingsFor(call.scope, described(recipe))[0]!, call);
  }

  /** @internal */
  [RESOLVE](need: TokenNeed, options: CallOptions): unknown {
    return resolveDeferred(this[SCOPE], need, options);
  }

  /** @internal */
  [REPORT](error: unknown, label: string): void {
    void reportRejection(this[SCOPE], label, Promise.reject(error as Error));
  }

  private openScope(): Scope {
    if (!this[SCOPE].isOpen) throw disposed();
    return this[SCOPE];
  }

  private dependencies(classes: readonly Class[] = []): DependencyGraph {
    const scope = this.openScope();
    const unregistered = classes.map((type) => bindingToValidate(scope, type));
    return walk(scope, [...visibleBindings(scope), ...unregistered]);
  }
}

type ProviderKey = "useClass" | "useValue" | "useFactory" | "useToken" | "useBean" | "fromScope";
