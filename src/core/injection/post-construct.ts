import { defineAnnotation } from "../annotation/define-annotation.js";
import { isThenable } from "./read-safely.js";

/**
 * Calls the method once everything is injected. The bean is ready when its promise, if any, is.
 *
 * @example
 * @PostConstruct() async connect() {}
 */
export const PostConstruct = /* @__PURE__ */ defineAnnotation("PostConstruct", {
  id: "beanwire/PostConstruct",
  target: ["method"],
  positional: [],
  inject: {
    phase: "ready",
    prepare: (point) => (host) => {
      const result = point.call(host, []);
      // What the method returns must not be taken for an undo.
      return isThenable(result) ? result.then(() => {}) : undefined;
    },
  },
});
