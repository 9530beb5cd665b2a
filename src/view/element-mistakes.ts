// Mistakes in an `Injected` element that the browser passes over, or reports in words of its own.
import { type AbstractClass, lineage } from "../core/annotation/class.js";
import { sourceOf } from "../core/annotation/wrappers.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { describe, native } from "./nodes.js";
import type { ElementContainer } from "./provide.js";

const WITHOUT_SUPER = {
  connectedCallback: "it is never injected",
  disconnectedCallback: "it goes on listening after it has left the page",
};

const checked = /* @__PURE__ */ new WeakSet<AbstractClass>();

/** Nothing can observe that an override does not call `super`, so its source is searched. */
function skipsSuper(type: AbstractClass, name: string): boolean {
  const method: unknown = Object.getOwnPropertyDescriptor(type.prototype, name)?.value;
  if (typeof method !== "function") return false;
  const source = sourceOf(type);
  // A method that is not in the class's text was put there by a decorator.
  return (
    source.includes(sourceOf(method)) && source.split(new RegExp(`\\b${name}\\b`)).length === 2
  );
}

/** Warns, once for each class that extends `base`, of a callback that does not call `super`. */
export function warnOfSkippedSuper(type: AbstractClass, base: AbstractClass): void {
  if (checked.has(type)) return;
  const classes = lineage(type);
  for (const subclass of classes.slice(classes.indexOf(base) + 1)) {
    if (checked.has(subclass)) continue;
    checked.add(subclass);
    for (const [name, result] of Object.entries(WITHOUT_SUPER)) {
      if (!skipsSuper(subclass, name)) continue;
      console.warn(
        `${subclass.name}.${name} does not call super, so ${result}.\nAdd super.${name}().`,
      );
    }
  }
}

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
