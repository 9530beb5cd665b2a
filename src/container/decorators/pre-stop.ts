import { defineHook } from "./hook-step.js";

/**
 * Calls the method first in `dispose`, dependents first, while the container and its scopes still
 * work. This is where a server drains.
 *
 * @example
 * @PreStop() async close() {}
 */
export const PreStop = /* @__PURE__ */ defineHook("PreStop", "stop");
