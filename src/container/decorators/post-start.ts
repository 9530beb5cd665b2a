import { defineAnnotation } from "../../core/annotation/define-annotation.js";
import { hookOptions } from "./hook-step.js";

/**
 * Calls a singleton's method in `start`, once every singleton is ready, dependencies first.
 *
 * @example
 * @PostStart() async listen() {}
 */
export const PostStart = /* @__PURE__ */ defineAnnotation(
  "PostStart",
  /* @__PURE__ */ hookOptions("start", "beanwire/PostStart"),
);
