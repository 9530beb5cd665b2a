import { defineAnnotation } from "./define-annotation.js";

/**
 * Silences the named warnings of `beanwire check` within a class or member.
 *
 * @example
 * @SuppressWarnings("deprecated") migrate() {}
 */
export const SuppressWarnings = /* @__PURE__ */ defineAnnotation<{
  value: string | readonly string[];
}>("SuppressWarnings", {
  id: "beanwire/SuppressWarnings",
  target: ["class", "field", "setter", "method", "parameter"],
  retention: "source",
});
