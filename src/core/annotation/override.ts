import { prototypeChain } from "../descriptors.js";
import { didYouMean } from "../errors/nearest-name.js";
import type { Annotation, NoMembers } from "./annotation-types.js";
import { createAnnotation, invalidAnnotation } from "./create-annotation.js";
import { labelOf, withOwner } from "./decorator-modes.js";

function namesOf(holder: object | null): string[] {
  return prototypeChain(holder).flatMap(Object.getOwnPropertyNames);
}

/**
 * Fails unless a base class has the method or accessor: when the class is defined or, with standard
 * decorators, when it is first constructed.
 *
 * @example
 * @Override() toString() {}
 */
export const Override = /* @__PURE__ */ createAnnotation({
  name: "Override",
  id: "beanwire/Override",
  target: ["method", "setter"],
  positional: [],
  onApply: (_, element) =>
    withOwner(element, (owner) => {
      const { name, isStatic } = element;
      const base = Reflect.getPrototypeOf(isStatic ? owner : (owner.prototype as object));
      if (base && name! in base) return;
      throw invalidAnnotation(
        `${labelOf(owner.name, name)} has @Override, but no base class has it.`,
        `${didYouMean(String(name), namesOf(base))}Rename it, or remove @Override.`,
      );
    }),
}) as Annotation<NoMembers, "method" | "setter">;
