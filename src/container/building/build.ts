import type { BeanwireError } from "../../errors/beanwire-error.js";
import type { Binding, Held } from "../binding.js";
import type { Scope } from "../scope.js";

/** How far a build has come. */
const STARTED = 0;
/** There is an instance. */
export const CONSTRUCTED = 1;
/** Everything is injected. */
export const WIRED = 2;
/** `@PostConstruct` has run. */
export const FINISHED = 3;
/** The bean was handed out, or has failed. */
export const SETTLED = 4;

/** A build's code. It yields to pause, or yields arguments to have its source's `make` called. */
export type Coroutine = Generator<readonly unknown[] | void, void, unknown>;

/** A bean, or the promise of one while `open`. */
export interface Outcome extends Held {
  readonly open?: boolean;
  readonly error?: BeanwireError | undefined;
}

/** How a bean is asked for: by an annotation, by a call of `resolve`, or as a host to inject. */
export type Route = "declared" | "resolved" | "host";

/** One bean being made. It runs as a coroutine, so that depth costs no stack and it can wait. */
export class Build {
  stage = STARTED;
  instance: unknown;
  run!: Coroutine;
  /** The root of its views. */
  root: object | undefined;
  /** What it is resolving now, for messages. */
  at: { readonly label?: string } | undefined;
  /** Its source's `make` is running, whose errors do not pass through the coroutine. */
  making = false;
  /** It is waiting for a promise. */
  awaiting = false;
  /** The stage that its whole knot must reach before it goes on. */
  gate: number | undefined;
  /** Why it must stop at its next chance. */
  doom: BeanwireError | undefined;
  /** What its coroutine threw. */
  thrown: { readonly error: unknown } | undefined;
  /** The builds that need each other, this one included. They succeed or fail together. */
  knot: Build[] | undefined;
  waits: Wait[] = [];
  waiters: Wait[] = [];
  /** The transients that were made for it. */
  readonly parts: Build[] = [];
  readonly depth: number;
  /** The singleton that will keep this bean. */
  readonly captor: Build | undefined;
  /** The singleton or scoped bean that this one is, or is made for. */
  readonly keeper: Binding | undefined;
  /** Code asked for it, or for a transient above it, so no annotation of its keeper leads here. */
  readonly unseen: boolean;

  constructor(
    readonly binding: Binding,
    readonly scope: Scope,
    readonly parent: Build | undefined,
    readonly route: Route,
  ) {
    this.depth = (parent?.depth ?? 0) + 1;
    const inherited = parent?.scope === scope ? parent.captor : undefined;
    this.captor = binding.scope === "singleton" ? this : inherited;
    const isTransient = binding.scope === "transient";
    this.keeper = isTransient ? parent?.keeper : binding;
    this.unseen = isTransient && (route !== "declared" || !!parent?.unseen);
  }
}

/** A build, or a caller outside, waiting for another build. */
export class Wait implements Outcome {
  open = true;
  instance: unknown;
  error: BeanwireError | undefined;
  onClose: (() => void) | undefined;

  constructor(
    readonly by: Build | undefined,
    readonly on: Build,
  ) {
    by?.waits.push(this);
    on.waiters.push(this);
  }

  /** Ends the wait: with the error, or else with the instance as it is now. */
  close(error?: BeanwireError): void {
    if (!this.open) return;
    const { by, on } = this;
    this.open = false;
    this.instance = on.instance;
    this.error = error;
    if (by) by.waits = by.waits.filter((wait) => wait !== this);
    if (on.stage < SETTLED) on.waiters = on.waiters.filter((wait) => wait !== this);
    this.onClose?.();
  }
}
