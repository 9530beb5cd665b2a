import type { AbstractClass } from "../../core/annotation/class.js";
import type { Dependency } from "../../core/dependency.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { planOf } from "../../core/injection/plan.js";
import { describe } from "../nodes.js";

function isRequired(need: Dependency): boolean {
  return !("described" in need || "default" in need || ("optional" in need && need.optional));
}

/** The label of the first part of the class that cannot do without a container, if one cannot. */
export function requiredNeedOf(type: AbstractClass, takesArguments: boolean): string | undefined {
  return takesArguments
    ? type.name
    : planOf(type).find(({ needs }) => needs.some(isRequired))?.label;
}

/** The error for an element whose class needs a container at `label`. */
export function noContainer(element: Element, label: string): BeanwireError {
  return new BeanwireError(
    "MISSING_BEAN",
    `No container is provided above ${describe(element)}.`,
    "Call provide(container, document).",
    { path: [label] },
  );
}
