// Mistakes in an `Injected` element that the browser passes over, or reports in words of its own.
import { classOf } from "../../core/annotation/class.js";
import { BeanwireError, amended } from "../../core/errors/beanwire-error.js";
import { planOf } from "../../core/injection/plan.js";
import type { ElementContainer } from "../containers/context-protocol.js";
import { describe, native } from "../nodes.js";

/** Refuses what a provider from another library has offered, if it is no container. */
export function checkProvided(element: Element, offered: ElementContainer): void {
  if (typeof offered.injectAsync === "function") return;
  const what = typeof offered === "function" ? "a class or function" : describe(offered);
  throw new BeanwireError(
    "INVALID_VALUE",
    `The provider of containerContext above ${describe(element)} offers ${what}.`,
    "Give it an instance of Container as its value.",
  );
}

/** The error, or a clearer one if a form refused a member that is named like one of its fields. */
export function explainFormFailure(element: Element, error: unknown): unknown {
  const form = native(element as HTMLFormElement);
  if (form.localName !== "form" || !(error instanceof BeanwireError)) return error;
  const point = planOf(classOf(element)).find(({ label }) => label === error.label)?.point;
  // Writing a field runs none of the user's code. The layout that held the form's field is gone by now.
  const isRefused = point?.kind === "field" && error.cause instanceof TypeError;
  const isHidden = point?.kind === "setter" && form.elements.namedItem(String(point.name));
  if (!isRefused && !isHidden) return error;
  const fix =
    "A field of the form has this name or id, and hides the member. Rename the member, or make it #private.";
  return amended(error, { fix });
}
