import { ts } from "ts-morph";
import { findBuiltIn } from "./annotations.js";
import { annotatedElements } from "./elements.js";
import { memoized } from "./memo.js";
import type { AnnotationModel, Model } from "./model.js";
import { textsOf } from "./value.js";

/** Each `@SuppressWarnings`, by the class, member or parameter that it stands on. */
export const suppressionsOf = memoized((model: Model): ReadonlyMap<ts.Node, AnnotationModel> => {
  const entries = annotatedElements(model).flatMap((element) => {
    const annotation = findBuiltIn(element, "SuppressWarnings");
    return annotation ? [[element.node, annotation] as const] : [];
  });
  return new Map(entries);
});

/** Whether the annotation names the code. Computed names may be any. */
export function suppresses({ members }: AnnotationModel, code: string): boolean {
  return textsOf(members.get("value"))?.some((one) => one === code || one === "all") ?? true;
}

/** Whether the node stands within a `@SuppressWarnings` that names the code. */
export function isSuppressedAt(model: Model, node: ts.Node, code: string): boolean {
  return !!ts.findAncestor(node, (at) => {
    const annotation = suppressionsOf(model).get(at);
    return !!annotation && suppresses(annotation, code);
  });
}
