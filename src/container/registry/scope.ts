import type { DependencyContainer } from "tsyringe";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Redact } from "../../core/injection/release.js";
import type { Token } from "../../core/token-types.js";
import type { Secrets } from "../../settings/secrets.js";
import type { SettingsSource } from "../../settings/sources.js";
import type { Container } from "../container.js";
import type { Build } from "../making/build.js";
import type { Link } from "../making/link-class.js";
import type { LinkTable } from "../making/link.js";
import type { BeanRecord } from "../owning/bean-record.js";
import type { Binding } from "./binding.js";
import type { BeanNeed } from "./needs.js";

/** The key of a container's state. */
export const SCOPE = Symbol();

/** The key of the method through which a lazy member or provider calls back into its container. */
export const RESOLVE = Symbol();

/** What a root container and all its scopes share. */
export interface Family {
  settings: readonly SettingsSource[];
  /** Made when the first setting is read. */
  secrets?: Secrets;
  /** Takes the values of the settings that have been read out of an error's message. */
  readonly hideSecrets: Redact;
  readonly profiles: readonly string[];
  readonly strict: boolean;
  readonly onError: (error: BeanwireError) => void;
  /** The tsyringe container above the root. */
  readonly parent: DependencyContainer;
  /** The bindings that nobody registered, by their class, recipe or tsyringe registration. */
  readonly implicitBindings: WeakMap<object, Binding>;
  /** The scopes that own each object. The last one to let go of it cleans it up. */
  readonly owners: WeakMap<object, Set<Scope>>;
  /** The values and singletons of `parent`, which are not ours to dispose. */
  readonly borrowed: WeakSet<object>;
  /** The container that a factory is given, which asks on behalf of its build. */
  readonly containerFor: (build: Build) => Container;
  /** How many singletons, scoped beans and values have become ready. */
  readyCount: number;
  /**
   * Counts the removals of beans. A scope whose `seenRemovals` is lower may still have beans that
   * hold a removed one, and drops them in `beanRecordIn`.
   */
  removals: number;
  /** What answers `@Inject(Container)`. */
  containerBinding?: Binding;
  hasAliases?: boolean;
  /** Set for a test container, which shares no singleton with `parent`. */
  isolated?: boolean;
  /** The tokens that a test has overridden. */
  overridden?: Set<Token>;
  /** The stubs around a class under test, which `currentOf` gives without a scope. */
  stubs?: ReadonlyMap<Token, object>;
  /** Lets a test put a stub in place before a bean's need is looked up. */
  beforeLookup?: (need: BeanNeed, asker: Binding) => void;
}

/** One container's state. A scope per request must be cheap, so its parts are made on first use. */
export class Scope {
  readonly root: Scope;
  container!: Container;
  bindings: Map<Token, Binding[]> | undefined;
  /** For a class that nobody registered: the token that stands in for it, if there is one. */
  fallbacks: Map<Token, () => Token | undefined> | undefined;
  /** Its singletons and scoped beans, those under way too. */
  beans: Map<Binding, BeanRecord> | undefined;
  /** The beans that it has yet to dispose. */
  owned: Set<BeanRecord> | undefined;
  /** Paused builds and running clean-ups, which disposing must wait for. */
  work: Set<Build | Promise<unknown>> | undefined;
  /**
   * Only the children with something to dispose or wait for, so that the others can be collected.
   */
  children: Set<Scope> | undefined;
  /** The objects that are registered here as values. A cache, which `changed` drops. */
  values: Set<unknown> | undefined;
  seenRemovals: number;
  /** Grows with each change that outdates links. */
  version = 0;
  /** It is a root or has more than values registered, so it cannot use its siblings' links. */
  needsOwnLinks: boolean;
  ownLinks: LinkTable | undefined;
  childLinks: LinkTable | undefined;
  /** Only on a root: the links that `resolve` may call without checking that they are current. */
  rootLinks: Map<unknown, Link> | undefined;
  tsyringe: DependencyContainer | undefined;
  /** A scope that is closing serves only the lazy members of its beans. */
  state: "open" | "closing" | "closed" = "open";
  disposal: Promise<void> | undefined;
  /** The clean-up after its last failed `start`. */
  declare startRollback?: Promise<unknown>;

  constructor(
    readonly family: Family,
    readonly parent?: Scope,
  ) {
    this.root = parent?.root ?? this;
    this.needsOwnLinks = !parent;
    this.seenRemovals = family.removals;
  }

  get isOpen(): boolean {
    return this.state === "open" && (!this.parent || this.parent.isOpen);
  }

  /**
   * Its disposal, or that of an ancestor, has begun. It stays open while `@PreStop` methods run.
   */
  get isStopping(): boolean {
    return this.ancestry.some(({ disposal }) => !!disposal);
  }

  /** The scope and its ancestors, the root first. */
  get ancestry(): Scope[] {
    return [...(this.parent?.ancestry ?? []), this];
  }

  /** The scope, and those below it that have something to dispose or wait for. */
  get subtree(): Scope[] {
    return [this, ...[...(this.children ?? [])].flatMap((child) => child.subtree)];
  }

  get isIdle(): boolean {
    return !this.owned?.size && !this.work?.size && !this.children?.size;
  }

  /** Drops the links of this scope and of those below it. */
  changed(): void {
    this.version++;
    this.values = undefined;
    if (this.rootLinks?.size) this.rootLinks.clear();
  }

  addWork(work: Build | Promise<unknown>): void {
    (this.work ??= new Set()).add(work);
    this.updateParent();
  }

  endWork(work: Build | Promise<unknown>): void {
    if (this.work?.delete(work)) this.updateParent();
  }

  /** Keeps the scope among its parent's children for as long as it is not idle. */
  updateParent(): void {
    const { parent, isIdle } = this;
    if (!parent || isIdle !== !!parent.children?.has(this)) return;
    if (isIdle) parent.children!.delete(this);
    else (parent.children ??= new Set()).add(this);
    parent.updateParent();
  }
}
