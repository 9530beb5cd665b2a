import { shared } from "../../core/annotation/shared.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";

/** Calls the code of a hook, and gives what to wait for. */
export type HookRunner = (label: string, code: () => unknown) => unknown;

/**
 * The `@PostStart` and `@PreStop` methods of one bean. Those decorators bring the implementation,
 * so that a program without them does not bundle it.
 */
export interface Hooks {
  /** The labels of the methods that are running now. */
  readonly pending: readonly string[];
  /** Runs each `@PostStart` that has not run, a base class's first, for as long as `mayGoOn`. */
  start(
    run: HookRunner,
    mayGoOn: () => boolean,
    failure: (label: string, thrown: unknown) => Error,
  ): Promise<void>;
  /** Runs each `@PreStop` once, a subclass's first. The first caller gets the failures. */
  stop(run: HookRunner): Promise<BeanwireError[]>;
}

/** The hooks of each bean that has any. */
export const hooksOf = /* @__PURE__ */ shared("hooks", () => new WeakMap<object, Hooks>());
