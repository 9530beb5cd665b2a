import { shared } from "../../core/annotation/shared.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";

/** What a wait gives when `dispose({ timeout })` has ended it. */
export const TIMED_OUT = /* @__PURE__ */ Symbol.for("beanwire.timedOut");

/** Calls the code of a hook, and gives what to wait for. */
export type HookRunner = (label: string, code: () => unknown) => unknown;

/**
 * The `@PostStart` and `@PreStop` methods of one bean. Those decorators bring the implementation,
 * so that a program without them does not bundle it.
 */
export interface Hooks {
  /** The labels of the methods that are running now. */
  readonly pending: readonly string[];
  /** Each `order` that a method has. Earlier releases, which a library may bring, have none. */
  readonly orders?: readonly number[];
  /**
   * Runs each `@PostStart` of that order that has not run, a base class's first, for as long as
   * `mayGoOn`.
   */
  start(
    run: HookRunner,
    mayGoOn: () => boolean,
    failure: (label: string, thrown: unknown) => Error,
    order: number,
  ): Promise<void>;
  /** Runs each `@PreStop` of that order once, a subclass's first. The first caller gets the failures. */
  stop(run: HookRunner, order: number): Promise<BeanwireError[]>;
}

/** The hooks of each bean that has any. */
export const hooksOf = /* @__PURE__ */ shared("hooks", () => new WeakMap<object, Hooks>());

/** Each bean with its hooks, once for each `order`. Lower orders come first; the rest is as given. */
export function inHookOrder<Bean extends { readonly target: object | undefined }>(
  beans: readonly Bean[],
): { record: Bean; hooks: Hooks; order: number }[] {
  const turns = beans.flatMap((record) => {
    const hooks = hooksOf.get(record.target!);
    return hooks ? (hooks.orders ?? [0]).map((order) => ({ record, hooks, order })) : [];
  });
  return turns.sort((one, other) => one.order - other.order);
}
