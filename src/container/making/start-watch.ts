import { releaseOnAbort } from "../../core/injection/release.js";
import { type StartContext, prolongStart } from "../../core/injection/starting.js";
import { inBackground } from "../owning/background.js";
import type { Scope } from "../registry/scope.js";

/** Releases the host when the signal aborts. A failure goes to `onError`. */
export function releaseBySignal(scope: Scope, host: object, signal: AbortSignal): void {
  releaseOnAbort(host, signal, (end) => inBackground(scope, "signal", end));
}

/** Lets the host of `createAsync` or `injectAsync` be ended during its async `@PostConstruct`. */
export class StartWatch {
  readonly #scope: Scope;
  /** Until it is listened to. */
  #signal: AbortSignal | undefined;
  #endJob: (() => void) | undefined;
  #startDone: Promise<void> | undefined;

  constructor(scope: Scope, signal: AbortSignal | undefined) {
    this.#scope = scope;
    this.#signal = signal;
  }

  /** Asks to be shown the host's async hooks. */
  join(host: object, context: StartContext): void {
    const scope = this.#scope;
    context.redact = scope.family.hideSecrets;
    context.watchHook = (hook) => {
      // The build does not wait for the hook of an element or controller, but `dispose` does.
      if (context.reportHookFailure) {
        inBackground(scope, "PostConstruct", Promise.allSettled([hook]));
      } else if (!this.#startDone) this.#beginStart(host, context);
    };
  }

  /** The host counts as starting until the job ends, since its `@PreDestroy` is added last. */
  #beginStart(host: object, context: StartContext): void {
    const job = new Promise<void>((resolve) => (this.#endJob = resolve));
    this.#startDone = prolongStart(host, context, job).done;
    this.listenToSignal(host);
  }

  listenToSignal(host: object): void {
    if (this.#signal) releaseBySignal(this.#scope, host, this.#signal);
    this.#signal = undefined;
  }

  /** The job is over. Gives a promise if the host has yet to stop counting as starting. */
  end(): Promise<void> | undefined {
    this.#endJob?.();
    return this.#startDone;
  }
}
