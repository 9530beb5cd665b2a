/// <reference lib="esnext.disposable" preserve="true" />
import type { DependencyContainer } from "tsyringe";
import type { AbstractClass, Class } from "../annotation/class.js";
import type { Token, TypedToken, UntypedSymbol } from "../annotation/token-types.js";
import { BUILD } from "../bean/create-bean.js";
import { type Recipe, described } from "../bean/recipe.js";
import { Binding } from "./binding.js";
import type { Build } from "./building/build.js";
import type { Link } from "./building/link.js";
import { requestAsync } from "./building/request.js";
import { resolveNeed, resolveToken } from "./building/resolve.js";
import { running } from "./building/scheduler.js";
import { dispose } from "./dispose.js";
import { disposed } from "./failures.js";
import { type BeanGraph, beanGraph } from "./graph/bean-graph.js";
import { type DependencyGraph, visibleBindings, walk } from "./graph/dependency-graph.js";
import { validate } from "./graph/validate.js";
import { type HostOptions, creation, injection, runJob, runJobAsync } from "./hosts.js";
import { bindingFor, bindingsFor } from "./lookup.js";
import type { Lifetime, Provider } from "./provider.js";
import { register } from "./register.js";
import { type Family, SCOPE, Scope } from "./scope.js";
import { type SettingsSource, settingSources } from "./settings.js";
import { start } from "./start.js";
import { tsyringeOf } from "./tsyringe/bridge.js";
import { globalContainer } from "./tsyringe/library.js";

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
}

const NO_LINKS: ReadonlyMap<unknown, Link> = new Map();

function createRoot(options: ContainerOptions): Scope {
  const { settings = [], profiles = [], strict = false, parent = globalContainer } = options;
  const family: Family = {
    settings: settingSources(settings),
    profiles: [profiles].flat(),
    strict,
    parent,
    derived: new WeakMap(),
    containerFor: (scope, asker) => new Container(undefined, scope, asker),
  };
  const root = new Scope(family);
  const make = (_: unknown, scope: Scope): Container => scope.container;
  const source = { label: "Container", steps: [], make, sync: true, bare: true };
  family.derived.set(Container, new Binding(Container, "factory", "transient", root, source));
  root.direct = new Map();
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
  /** A factory gets a container that asks on its behalf, so that a cycle is seen after an await. */
  private readonly asker: Build | undefined;
  private readonly direct: ReadonlyMap<unknown, Link>;

  /** Makes a root container. */
  constructor(options?: ContainerOptions);
  /** @internal */
  constructor(options: undefined, scope: Scope, asker?: Build);
  constructor(options: ContainerOptions = {}, scope = createRoot(options), asker?: Build) {
    this[SCOPE] = scope;
    this.asker = asker;
    this.direct = (!asker && scope.direct) || NO_LINKS;
    if (!asker) scope.container = this;
  }

  /** This container as a tsyringe container: both see the same beans. */
  get tsyringe(): DependencyContainer {
    return tsyringeOf(this[SCOPE]);
  }

  /** Registers a class under itself, and under the tokens of its `@Bean({ as })`. */
  register<T extends object>(
    type: Class<T>,
    options?: Lifetime<NoInfer<T>> & Partial<Record<ProviderKey, never>>,
  ): this;
  /** Registers a provider for a string or symbol, which carries no type. */
  register<T>(token: string | UntypedSymbol, provider: Provider<T>): this;
  // The commonest form stands last, because tsc explains a mistake by the last overload.
  /** Registers a provider for a token. The last one wins `resolve`; `resolveAll` gives them all. */
  register<T>(token: AbstractClass<T> | TypedToken<T>, provider: Provider<NoInfer<T>>): this;
  register(token: Token, provider?: object): this {
    register(this[SCOPE], token, provider);
    return this;
  }

  /** Whether the token is registered, here, above or with tsyringe, or is a `@Bean` class. */
  has(token: Token): boolean {
    return bindingsFor(this.open(), { token, optional: true }).length > 0;
  }

  /** The token's bean. */
  resolve<T>(token: Token<T>): T {
    const link = this.direct.get(token);
    const scope = this[SCOPE];
    return (link && !running ? link(scope) : resolveToken(scope, token, this.asker)) as T;
  }

  /** The bean of each registration for the token, a parent's first. */
  resolveAll<T>(token: Token<T>): T[] {
    return resolveNeed(this[SCOPE], { token, all: true }, this.asker) as T[];
  }

  /** The token's bean, once its async factories and `@PostConstruct` methods have finished. */
  async resolveAsync<T>(token: Token<T>): Promise<T> {
    const scope = this.open();
    return (await requestAsync(bindingFor(scope, token), scope, { asker: this.asker })) as T;
  }

  /** A new, injected instance, whatever is registered for the class. The caller owns it. */
  create<T extends object>(type: Class<T>, options: HostOptions = {}): T {
    return runJob(this[SCOPE], creation(this[SCOPE], type), options, this.asker) as T;
  }

  /** As `create`, but waits for async beans and for an async `@PostConstruct`. */
  async createAsync<T extends object>(type: Class<T>, options: HostOptions = {}): Promise<T> {
    return (await runJobAsync(this[SCOPE], creation(this.open(), type), options, this.asker)) as T;
  }

  /** Injects an object that exists, and returns it. A second call first undoes the earlier one. */
  inject<T extends object>(host: T, options: HostOptions = {}): T {
    return runJob(this[SCOPE], injection(this.open(), host), options, this.asker) as T;
  }

  /** As `inject`, but waits for async beans and for an async `@PostConstruct`. */
  async injectAsync<T extends object>(host: T, options: HostOptions = {}): Promise<T> {
    return (await runJobAsync(this[SCOPE], injection(this.open(), host), options, this.asker)) as T;
  }

  /** A child that sees this container, may register its own beans, and holds its scoped ones. */
  createScope(): Container {
    const parent = this.open();
    return new Container(undefined, new Scope(parent.family, parent));
  }

  /** Throws one error whose `errors` hold every problem in the graph. Builds nothing. */
  validate(): void {
    validate(this.dependencies());
  }

  /** The beans and what they need, as data. `renderGraph` draws it. */
  graph(): BeanGraph {
    return beanGraph(this.dependencies());
  }

  /** Validates, then builds the singletons. If one fails, those already built are disposed. */
  async start(): Promise<void> {
    await start(this.open());
  }

  /** Disposes scopes, then beans, dependents first. Goes on past failures and reports them all. */
  dispose(): Promise<void> {
    return dispose(this[SCOPE]);
  }

  /** `dispose`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.dispose();
  }

  /** @internal */
  [BUILD](recipe: Recipe): unknown {
    return resolveNeed(this[SCOPE], described(recipe), this.asker);
  }

  private open(): Scope {
    if (this[SCOPE].disposed) throw disposed();
    return this[SCOPE];
  }

  private dependencies(): DependencyGraph {
    return walk(this.open(), visibleBindings(this[SCOPE]));
  }
}

type ProviderKey = "useClass" | "useValue" | "useFactory" | "useToken" | "fromScope";
