import type { Annotation, NoMembers } from "../annotation/annotation-types.js";
import { createFlatAnnotation } from "../annotation/create-annotation.js";
import type { InjectionPoint } from "../annotation/injector.js";
import { failureAt } from "../errors/beanwire-error.js";
import { isThenable } from "./read-safely.js";
import { type StartContext, prolongStart, startOf } from "./starting.js";

/** Calls the hook. Returns the promise that the injection is to wait for, if there is one. */
function runHook(
  { call, label }: InjectionPoint<object>,
  host: object,
  context: StartContext,
): Promise<void> | undefined {
  const { container, reportHookFailure, watchHook } = context;
  // A container that has a caller runs the hooks in turn by itself, and ends the host after them.
  const isAwaited = container && !reportHookFailure;
  const start = isAwaited ? undefined : startOf(host);
  const waits = start && (reportHookFailure || start.context !== context);
  const result = waits ? start.done.then(() => call(host, [])) : call(host, []);
  if (!isThenable(result)) return undefined;
  // What the method returns must not be taken for an undo.
  const running = Promise.resolve(result).then(() => {});
  watchHook?.(running);
  if (!isAwaited) prolongStart(host, context, running);
  if (!reportHookFailure) return running;
  running.catch((thrown) => {
    const error = failureAt(label, thrown);
    reportHookFailure(context.redact?.(error) ?? error);
  });
  return undefined;
}

/**
 * Calls the method once everything is injected. The bean is ready when its promise, if any, is. A
 * `@PreDestroy` waits for that promise, so start endless work without awaiting it.
 *
 * @example
 * @PostConstruct() async connect() {}
 */
export const PostConstruct = /* @__PURE__ */ createFlatAnnotation({
  name: "PostConstruct",
  id: "beanwire/PostConstruct",
  target: ["method"],
  positional: [],
  inject: { phase: "ready", prepare: (point) => (host, context) => runHook(point, host, context) },
}) as Annotation<NoMembers, "method">;
