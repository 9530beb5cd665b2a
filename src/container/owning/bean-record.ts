import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";

/** A bean that another was handed. A binding stands for a transient or a value. */
export type Held = BeanRecord | Binding;

/** The outermost call that led to a build. */
export interface Origin {
  /** What was handed to those of its transients that have no holder. */
  readonly holds?: ReadonlySet<Held> | undefined;
}

/** A bean that is being made, as far as disposing has to know it. */
export interface PendingBuild {
  readonly binding: Binding;
  readonly holder: BeanRecord | undefined;
  readonly call: { readonly origin: Origin };
  /** Resolves when it has ended. */
  ending(): Promise<void>;
}

/** The record of a singleton, a scoped bean or a value to dispose: its owner, and what it holds. */
export class BeanRecord {
  instance: unknown;
  /**
   * The family's `readyCount` when it became ready, so a higher one is younger. It is 0 until then.
   */
  readyOrder = 0;
  /**
   * What was handed to it, or to its transients. A list is cheaper, but a lazy member or provider
   * may hand over the same bean for ever, so then it becomes a set.
   */
  holds: Held[] | Set<Held> | undefined;
  /** The beans that its lazy members and providers could still reach. */
  mayHold: Set<Binding> | undefined;
  /** It was given the container itself, and may take any bean from it unseen. */
  holdsContainer = false;
  /** The object that this record cleans up. None if another record of the same object does. */
  target: object | undefined;
  /**
   * The target's dispose method is a `@PreDestroy` too, or takes arguments and so is something
   * else.
   */
  skipsDisposeMethod = false;
  isRemoved = false;
  /** The beans that are being removed together with it, which its `@PreDestroy` may still use. */
  removedWith: ReadonlyMap<Binding, readonly BeanRecord[]> | undefined;
  disposal: Promise<unknown> | undefined;

  constructor(
    readonly binding: Binding,
    /** Its owner. */
    readonly scope: Scope,
    /** Its build, until it is ready. One that a link makes has none. */
    public build?: PendingBuild,
  ) {}

  get isReady(): boolean {
    return this.readyOrder > 0;
  }

  /** It is ready, and its disposal has not begun. */
  get isUsable(): boolean {
    return this.isReady && !this.disposal;
  }

  /** The binding's bean in `home`, if that is being removed together with this one. */
  removedAlong(binding: Binding, home: Scope): BeanRecord | undefined {
    return this.removedWith?.get(binding)?.find(({ scope }) => scope === home);
  }

  /**
   * Notes that it was handed a bean. One from a child scope is not noted: it ends first anyway, and
   * the note would keep that scope alive.
   */
  hold(bean: Held): void {
    const home = bean instanceof BeanRecord ? bean.scope : bean.owner;
    let at: Scope | undefined = this.scope;
    while (at && at !== home) at = at.parent;
    if (!at) return;
    if (this.isReady && !(this.holds instanceof Set)) this.holds = new Set(this.holds);
    if (!this.holds) this.holds = [bean];
    else if (Array.isArray(this.holds)) this.holds.push(bean);
    else this.holds.add(bean);
  }
}
