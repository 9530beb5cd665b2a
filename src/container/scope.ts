import type { DependencyContainer } from "tsyringe";
import type { Token } from "../annotation/token-types.js";
import type { Binding, Held } from "./binding.js";
import type { Build } from "./building/build.js";
import type { Link, LinkTable } from "./building/link.js";
import type { Container } from "./container.js";
import type { SettingsSource } from "./settings.js";

/** The key of a container's state. */
export const SCOPE = Symbol();

/** What a root container and all its scopes share. */
export interface Family {
  readonly settings: readonly SettingsSource[];
  readonly profiles: readonly string[];
  readonly strict: boolean;
  /** The tsyringe container above the root. */
  readonly parent: DependencyContainer;
  /** It takes no singleton from `parent`, and leaves none there. */
  isolated?: boolean;
  /** The tokens whose registrations in `parent` a test has overridden. */
  replaced?: Set<Token>;
  /** The bindings that nobody registered, by their class, recipe or tsyringe registration. */
  readonly derived: WeakMap<object, Binding>;
  /** A container that resolves from the scope, on behalf of the build if there is one. */
  readonly containerFor: (scope: Scope, asker?: Build) => Container;
  /** A bean was resolved after the one that needs it, so order of creation is not enough. */
  deferred?: boolean;
}

/** A bean that its scope disposes. */
export interface Owned extends Held {
  readonly binding: Binding;
  /** No other binding got to it first, so its own clean-up is this one's to run. */
  readonly adopted: boolean;
}

/** One container's state. A scope per request must be cheap, so its parts are made on first use. */
export class Scope {
  readonly root: Scope;
  container!: Container;
  bindings: Map<Token, Binding[]> | undefined;
  /** Finished singletons and scoped beans, oldest first. */
  held: Map<Binding, Held> | undefined;
  pending: Map<Binding, Build> | undefined;
  /** What builds and clean-ups here are waiting for, and disposing must wait for too. */
  busy: Map<Build, Promise<unknown>> | undefined;
  owned: Owned[] | undefined;
  /** Only the children with something to dispose, so that the others can be collected. */
  children: Set<Scope> | undefined;
  /** Grows with each change that outdates links. */
  version = 0;
  /** It is a root or has more than values registered, so it cannot use its siblings' links. */
  configured: boolean;
  ownLinks: LinkTable | undefined;
  childLinks: LinkTable | undefined;
  /** A root's links, which can be called with no further check. */
  direct: Map<unknown, Link> | undefined;
  tsyringe: DependencyContainer | undefined;
  disposal: Promise<void> | undefined;

  constructor(
    readonly family: Family,
    readonly parent?: Scope,
  ) {
    this.root = parent?.root ?? this;
    this.configured = !parent;
  }

  get disposed(): boolean {
    return !!this.disposal || !!this.parent?.disposed;
  }

  /** Drops the links of this scope and of those below it. */
  changed(): void {
    this.version++;
    if (this.direct?.size) this.direct.clear();
  }

  /** Notes that the build is busy until the promise resolves. */
  waitFor(build: Build, promise: Promise<unknown>): void {
    const busy = (this.busy ??= new Map<Build, Promise<unknown>>());
    const done: Promise<unknown> = promise.then(
      () => busy.get(build) === done && busy.delete(build),
    );
    busy.set(build, done);
  }

  /** Makes disposing an ancestor reach this scope. */
  track(): void {
    if (!this.parent) return;
    (this.parent.children ??= new Set()).add(this);
    this.parent.track();
  }
}
