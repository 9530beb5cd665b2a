import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { BeanRecord, type Held } from "../owning/bean-record.js";
import type { Binding } from "../registry/binding.js";
import { disposed } from "../registry/failures.js";
import { Scope } from "../registry/scope.js";
import { type Build, ENDED } from "./build.js";

/** Who asks for a bean: another bean's declared need, or code. */
export type Asker = Build | Call;

/**
 * The asker whose code is running, so that what this code resolves counts as its dependency. For
 * speed, a link stores only its scope here, or the record of the scoped bean that it is making, and
 * `currentAsker` makes a call of that on demand.
 */
export const resolution: { current: Asker | Scope | BeanRecord | undefined } = {
  current: undefined,
};

/** The asker whose code is on the stack, if any. */
export function currentAsker(): Asker | undefined {
  const { current } = resolution;
  if (!(current instanceof Scope || current instanceof BeanRecord)) return current;
  // Cleared first, or the new call would take itself to be made by the link.
  resolution.current = undefined;
  const call =
    current instanceof Scope ? new Call(current) : new Call(current.scope, { holder: current });
  resolution.current = call;
  return call;
}

/** Notes the bean on the scoped bean that a link is making, if there is one. */
export function noteHeld(bean: Held): void {
  const { current } = resolution;
  if (current instanceof BeanRecord) current.hold(bean);
  else if (current instanceof Call) current.holder?.hold(bean);
}

/** What one round of `start` learns from factories that resolve an async bean too early. */
export interface StartRound {
  /** The beans that such factories asked for. */
  readonly awaited: Set<Build>;
  /** The beans that failed for that reason. They are not tried again in this round. */
  readonly postponed: Map<Binding, BeanwireError>;
}

/** A transient that has just been made. */
export type Transient = Pick<Build, "binding" | "scope" | "holder" | "instance">;

/** The bean that a `lazy` member or a provider belongs to. */
export interface Deferrer {
  readonly holder: BeanRecord | undefined;
  readonly binding: Binding;
  readonly abandoned?: readonly Binding[] | undefined;
}

/** How code asks for a bean. */
export interface CallOptions {
  /** The build whose factory was given the container that is being asked. */
  readonly factory?: Build | undefined;
  /** The same for a factory that a link has called: its binding, until it has returned. */
  readonly linkedFactory?: Binding | undefined;
  /** The scoped bean that a link is making. */
  readonly holder?: BeanRecord | undefined;
  /** The caller is waiting for a promise of the bean. */
  readonly canWait?: boolean;
  /** Set if a `lazy` member or a provider is asking. */
  readonly deferredBy?: Deferrer;
  /** It is `create` or `inject`, whose object is the caller's and no dependency. */
  readonly isHost?: boolean;
  readonly root?: object | undefined;
  readonly extraArgs?: readonly unknown[] | undefined;
  readonly round?: StartRound;
  /**
   * Is told of each transient that is made for the call's needs, unless it is a part of its host.
   */
  readonly onTransient?: ((made: Transient) => void) | undefined;
}

const NO_OPTIONS: CallOptions = {};

/** One call from code into a container, such as `resolve`. */
export class Call {
  /** Whose code makes the call. */
  readonly caller: Asker | undefined;
  /** The unfinished build on whose behalf it asks. */
  readonly build: Build | undefined;
  /** Itself, so that `asker.call` works for either kind of `Asker`. */
  readonly call = this;
  /** The outermost call. All that it leads to shares its async context. */
  readonly origin: Call;
  readonly holder: BeanRecord | undefined;
  readonly canWait: boolean;
  readonly round: StartRound | undefined;
  /** The bindings of the abandoned builds whose code has led to this call. */
  readonly abandoned: readonly Binding[] | undefined;
  /** For a link: the transients to release if it fails. */
  readonly parts: object[] = [];
  /** On the outermost call: the beans that tsyringe's `ResolutionScoped` shares within it. */
  shared: Map<object, unknown> | undefined;

  /** On the outermost call: what was handed to those of its transients that have no holder. */
  declare holds?: Set<Held>;

  constructor(
    readonly scope: Scope,
    readonly options = NO_OPTIONS,
  ) {
    const { factory, deferredBy } = options;
    const caller = currentAsker() ?? (factory && factory.stage < ENDED ? factory : undefined);
    const outer = caller?.call;
    this.caller = caller;
    this.build = caller?.build;
    this.origin = outer?.origin ?? this;
    this.holder = (deferredBy ?? factory ?? options).holder ?? caller?.holder;
    this.canWait = !!options.canWait;
    this.round = options.round ?? outer?.round;
    const abandoned = (deferredBy ?? factory)?.abandoned;
    this.abandoned = abandoned?.length ? abandoned : outer?.abandoned;
    if (this.build) this.build.hasAsked = true;
    this.checkOpen(scope);
  }

  /** The bean on whose behalf tokens are looked up, which matters if it is a wrapper. */
  get binding(): Binding | undefined {
    const { factory, linkedFactory, deferredBy } = this.options;
    if (deferredBy) return deferredBy.binding;
    return factory && factory.stage < ENDED ? factory.binding : linkedFactory;
  }

  /** Whether it may use the scope. A `@PreDestroy` still reaches beans through its lazy members. */
  mayUse(scope: Scope): boolean {
    if (scope.isOpen) return true;
    const isDeferred = this.options.deferredBy ?? this.origin.options.deferredBy;
    return !!isDeferred && scope.ancestry.every(({ state }) => state !== "closed");
  }

  checkOpen(scope: Scope): void {
    if (!this.mayUse(scope)) throw disposed();
  }
}
