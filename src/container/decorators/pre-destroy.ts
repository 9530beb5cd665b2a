import { defineAnnotation } from "../../annotation/define-annotation.js";

/**
 * Calls the method when the bean is released, or its container disposed. It may be async.
 *
 * @example
 * @PreDestroy() async disconnect() {}
 */
export const PreDestroy = /* @__PURE__ */ defineAnnotation("PreDestroy", {
  target: ["method"],
  positional: [],
  inject: { phase: "destroy", prepare: (point) => (host) => () => point.call(host, []) },
});
