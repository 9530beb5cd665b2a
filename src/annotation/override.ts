import { didYouMean } from "../errors/nearest-name.js";
import type { Annotation, NoMembers } from "./annotation-types.js";
import type { AbstractClass } from "./class.js";
import { createAnnotation, invalidAnnotation } from "./create-annotation.js";
import { labelOf, withDeclarer } from "./decorator-modes.js";

function namesOf(holder: object | null): string[] {
  if (!holder) return [];
  return [...Object.getOwnPropertyNames(holder), ...namesOf(Reflect.getPrototypeOf(holder))];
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
  target: ["method", "setter"],
  positional: [],
  decorate: (site) =>
    withDeclarer(site, (declarer) => {
      const base = Reflect.getPrototypeOf(declarer);
      if (base && site.name! in base) return;
      const owner = site.isStatic ? (declarer as AbstractClass) : declarer.constructor;
      throw invalidAnnotation(
        `${labelOf(owner.name, site.name)} has @Override, but no base class has it.`,
        `${didYouMean(String(site.name), namesOf(base))}Rename it, or remove @Override.`,
      );
    }),
}) as Annotation<NoMembers, "method" | "setter">;
