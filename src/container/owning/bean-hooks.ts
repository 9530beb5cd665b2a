import { type BeanwireError, userFailure } from "../../core/errors/beanwire-error.js";
import { type HookRunner, type Hooks, TIMED_OUT } from "./hooks.js";

/** A `@PostStart` or `@PreStop` method of one bean. */
export interface Hook {
  readonly when: "start" | "stop";
  readonly label: string;
  readonly order: number;
  /** The annotated method. */
  readonly point: object;
  readonly call: () => unknown;
  /** Set by the first run, so that later calls of `start` or `dispose` only wait for it. */
  result?: Promise<unknown>;
  isPending?: boolean;
}

function runOnce(hook: Hook, run: HookRunner): Promise<unknown> {
  if (hook.result) return hook.result;
  hook.isPending = true;
  hook.result = Promise.resolve()
    .then(() => run(hook.label, hook.call))
    .finally(() => {
      hook.isPending = false;
    });
  return hook.result;
}

/** Runs the hooks of one bean. */
export class BeanHooks implements Hooks {
  /** A base class's come first. */
  private hooks: readonly Hook[] = [];

  /** A bean that is injected again still has the hook from last time, which this replaces. */
  add(hook: Hook): void {
    this.hooks = [...this.hooks.filter(({ point }) => point !== hook.point), hook];
  }

  get pending(): string[] {
    return this.hooks.filter(({ isPending }) => isPending).map(({ label }) => label);
  }

  get orders(): number[] {
    return [...new Set(this.hooks.map(({ order }) => order ?? 0))];
  }

  /** The container of an earlier release names no order, and gets them all. */
  private hooksAt(when: Hook["when"], order: number | undefined): Hook[] {
    return this.hooks.filter(
      (hook) => hook.when === when && (order === undefined || order === (hook.order ?? 0)),
    );
  }

  async start(
    run: HookRunner,
    mayGoOn: () => boolean,
    failure: (label: string, thrown: unknown) => Error,
    order?: number,
  ): Promise<void> {
    for (const hook of this.hooksAt("start", order)) {
      if (!mayGoOn()) return;
      const result = await runOnce(hook, run).catch((thrown) => {
        // A bean that existed before `start` survives its failure, and the next one tries again.
        hook.result = undefined;
        throw failure(hook.label, thrown);
      });
      // Only `dispose` gives up on a hook, and then this throws: the start has not succeeded.
      if (result === TIMED_OUT) mayGoOn();
    }
  }

  async stop(run: HookRunner, order?: number): Promise<BeanwireError[]> {
    const errors: BeanwireError[] = [];
    // A bean is not stopped while it is still starting. If that fails, `start` reports it.
    for (const { result } of this.hooks) await result?.catch(() => {});
    for (const hook of this.hooksAt("stop", order).reverse()) {
      const isFirstCaller = !hook.result;
      await runOnce(hook, run).catch((thrown) => {
        if (isFirstCaller) errors.push(userFailure("DISPOSE_FAILED", hook.label, thrown));
      });
    }
    return errors;
  }
}
