import type { Annotation, NoMembers } from "../annotation/annotation-types.js";
import { createFlatAnnotation } from "../annotation/create-annotation.js";
import { isThenable } from "./read-safely.js";

/** The async `@PreDestroy` that is running on each host, which its next one must wait for. */
const closing = /* @__PURE__ */ new WeakMap<object, PromiseLike<unknown>>();

function afterPrevious(host: object, call: () => unknown): unknown {
  const result = closing.get(host)?.then(call) ?? call();
  if (!isThenable(result)) return result;
  const end = (): void => {
    if (closing.get(host) === ended) closing.delete(host);
  };
  const ended: PromiseLike<unknown> = result.then(end, end);
  closing.set(host, ended);
  return result;
}

/**
 * Calls the method when the bean is released, or its container disposed. It may be async.
 *
 * @example
 * @PreDestroy() async disconnect() {}
 */
export const PreDestroy = /* @__PURE__ */ createFlatAnnotation({
  name: "PreDestroy",
  id: "beanwire/PreDestroy",
  target: ["method"],
  positional: [],
  inject: {
    phase: "destroy",
    prepare: (point) => (host) => () => afterPrevious(host, () => point.call(host, [])),
  },
}) as Annotation<NoMembers, "method">;
