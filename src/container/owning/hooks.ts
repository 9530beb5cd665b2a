import { shared } from "../../annotation/shared.js";

/** A `@PostStart` or `@PreStop` method of one bean. */
export interface Hook {
  readonly when: "start" | "stop";
  readonly label: string;
  /** The annotated method. */
  readonly point: object;
  readonly call: () => unknown;
  /** It runs once, however many calls of `start` or `dispose` wait for it. */
  running?: Promise<unknown>;
  isPending?: boolean;
}

/** The hooks of each bean that has any, a base class's first. */
export const hooksOf = /* @__PURE__ */ shared("hooks", () => new WeakMap<object, Hook[]>());

/** Runs the hook, unless it has been, and waits for it. */
export function runHook(hook: Hook): Promise<unknown> {
  hook.isPending ||= !hook.running;
  return (hook.running ??= Promise.resolve()
    .then(hook.call)
    .finally(() => (hook.isPending = false)));
}
