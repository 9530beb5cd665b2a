// Mistakes in an `Injected` element that the browser passes over, or reports in words of its own.
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { describe, native } from "./nodes.js";
import type { ElementContainer } from "./provide.js";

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
  const isRefusal =
    native(element).localName === "form" &&
    error instanceof BeanwireError &&
    /named property/i.test(error.problem);
  if (!isRefusal) return error;
  return new BeanwireError(
    error.code,
    error.problem,
    "A field of the form has this name or id, and hides the member. Rename the member, or make it #private.",
    { cause: error.cause, path: error.path },
  );
}
