import type { Annotation, NoMembers } from "../core/annotation/annotation-types.js";
import { createFlatAnnotation } from "../core/annotation/create-annotation.js";
import { rootOf } from "./root.js";

/**
 * Injects the root that the object is bound to: the element, even if the layout is in its shadow
 * root. It comes with the beans, in the order of the members, and stays after `release`.
 *
 * @example
 * @InjectRoot() private form!: HTMLFormElement;
 */
export const InjectRoot = /* @__PURE__ */ createFlatAnnotation({
  name: "InjectRoot",
  id: "beanwire/InjectRoot",
  target: ["field", "setter", "method"],
  positional: [],
  inject: {
    prepare: (point) => (host, context) => point.assign(host, rootOf(host, context)),
  },
}) as Annotation<NoMembers, "field" | "setter" | "method">;
