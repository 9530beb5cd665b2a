import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Plan, WaitingContext } from "../../core/injection/plan.js";
import { BeanRecord, type PendingBuild } from "../owning/bean-record.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import type { Asker, Call } from "./call.js";
import type { Cycle } from "./cycle.js";

/** There is no instance yet. */
export const CONSTRUCTING = 0;
/** Its members are being injected. */
export const WIRING = 1;
/** It is injected, and waits until the rest of its cycle is. */
export const WIRED = 2;
/** Its `@PostConstruct` methods are running. */
export const INITIALISING = 3;
/** It is ready, and waits until the rest of its cycle is. */
export const INITIALISED = 4;
/** It was handed out, or has failed. */
export const ENDED = 5;

/** One bean being made. It records its progress, so that it can pause and resume. */
export class Build implements PendingBuild {
  stage = CONSTRUCTING;
  instance: unknown;
  error: BeanwireError | undefined;

  plan: Plan = [];
  /** Its place in `plan`. */
  index = 0;
  context: WaitingContext | undefined;
  /** The values that the constructor, or the current step, has so far. */
  values: unknown[] = [];
  /** The bindings that answer the current need, and the beans of those that are done. */
  answer: { readonly bindings: readonly Binding[]; readonly beans: unknown[] } | undefined;

  isRunning = false;
  /** Its own factory or step has returned a promise. */
  isAwaiting = false;
  /**
   * Its constructor, factory or step has called the container, and may be waiting for the result.
   */
  hasAsked = false;
  /** The build whose bean the current need waits for. */
  waitsFor: Build | undefined;
  /** Who waits for its bean. */
  waiters: Asker[];
  cycle: Cycle | undefined;
  /** The members of its cycle that were waiting for its progress, and can now go on. */
  unblocked: Build[] | undefined;
  #change: { readonly promise: Promise<void>; readonly resolve: () => void } | undefined;

  /**
   * The call that led to it. `parent` is the build that needs it, or whose code made that call.
   * Both are dropped when it ends, which may be before the builds below it do.
   */
  call: Call;
  parent: Build | undefined;
  /** It answers a need that its parent declares, as opposed to a call by some code. */
  readonly isDeclared: boolean;
  /** It answers an `owned` need. */
  isOwned = false;
  /**
   * While its code goes on after it was abandoned: its binding, after those of the abandoned builds
   * that led to it. Its lazy members share the list.
   */
  abandoned: Binding[] | undefined;
  readonly depth: number;
  /** Its own record if it is a singleton or scoped; else that of the nearest such bean above it. */
  readonly holder: BeanRecord | undefined;
  /** Whether it may pause for a promise: its bean is kept in a scope, or its asker can wait. */
  readonly canWait: boolean;
  /**
   * The transients to release if it fails. A transient shares the list of the bean that needs it.
   */
  readonly parts: object[];
  /**
   * The beans to release with this one. They wait here until there is an instance to attach them
   * to.
   */
  ownParts: object[] | undefined;
  /**
   * The beans that its factory was given. It may return one of them, which is then not its to
   * dispose.
   */
  received: unknown[] | undefined;

  constructor(
    readonly binding: Binding,
    readonly scope: Scope,
    asker: Asker,
  ) {
    const isTransient = binding.scope === "transient";
    this.waiters = [asker];
    this.call = asker.call;
    this.parent = asker.build;
    this.isDeclared = asker instanceof Build;
    this.depth = (this.parent?.depth ?? 0) + 1;
    this.holder = isTransient ? asker.holder : new BeanRecord(binding, scope, this);
    this.canWait = !isTransient || asker.canWait;
    this.parts = isTransient && this.isDeclared ? asker.parts : [];
  }

  /** Itself, so that `asker.build` works for either kind of `Asker`. */
  get build(): this {
    return this;
  }

  /** Keeps an error that already names its place, so that `advance` passes it on as it is. */
  noteError(error: BeanwireError): BeanwireError {
    this.error = error;
    return error;
  }

  /** Resolves when it has ended, or may have become usable in a cycle. */
  nextChange(): Promise<void> {
    if (!this.#change) {
      let resolve!: () => void;
      const promise = new Promise<void>((given) => {
        resolve = given;
      });
      this.#change = { promise, resolve };
    }
    return this.#change.promise;
  }

  /** Wakes all who wait for `nextChange`, each in its own async context. */
  announceChange(): void {
    this.#change?.resolve();
    this.#change = undefined;
  }

  /** Resolves when it has ended. */
  async ending(): Promise<void> {
    while (this.stage < ENDED) await this.nextChange();
  }
}
