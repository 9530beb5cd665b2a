import { defineHook } from "./hook-step.js";

/**
 * Calls a singleton's method in `start`, once every singleton is ready, dependencies first.
 *
 * @example
 * @PostStart() async listen() {}
 */
export const PostStart = /* @__PURE__ */ defineHook("PostStart", "start");
