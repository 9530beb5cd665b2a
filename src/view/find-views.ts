import type { AbstractClass } from "../annotation/class.js";
import { invalidAnnotation } from "../annotation/create-annotation.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { nearestName } from "../errors/nearest-name.js";
import { type Root, type ViewFinder, describe, documentOf, isDom, namesOf } from "./root.js";

/** A class of views, or the name of one of the DOM's, which is then taken from the view's window. */
export type ViewType<View = object> = AbstractClass<View> | `${string}Element`;

function invalidSelector(selector: string): BeanwireError {
  return invalidAnnotation(`"${selector}" is not a valid selector.`, "Correct the selector.");
}

/** The error for a selector that matches nothing, with the ids and classes it may have meant. */
export function missingView(
  root: Root,
  selector: string,
  fix = "Correct the selector, or pass { optional: true }.",
): BeanwireError {
  const names = isDom(root) ? [...root.querySelectorAll("*")].flatMap(namesOf) : [];
  const meant = selector.replace(
    /^[\w-]+$|[#.][\w-]+/g,
    (name) => nearestName(name, names) ?? name,
  );
  return new BeanwireError(
    "MISSING_VIEW",
    `No view matches "${selector}" in ${describe(root)}.`,
    meant === selector ? fix : `Did you mean "${meant}"? ${fix}`,
  );
}

function checkType(view: object, selector: string, type: ViewType): void {
  const name = typeof type === "string" ? type : type.name;
  // A frame, like each happy-dom or jsdom window, has DOM classes of its own.
  const own = (documentOf(view)?.defaultView as Record<string, unknown> | null | undefined)?.[name];
  if ([type, own].some((known) => typeof known === "function" && view instanceof known)) return;
  throw new BeanwireError(
    "WRONG_VIEW_TYPE",
    `"${selector}" matches ${describe(view)}, which is no ${name}.`,
    "Correct the selector or the type.",
  );
}

/** The first view that matches. None is an error, unless it is `optional`. */
export function findView(
  root: Root,
  selector: string,
  optional?: boolean,
  type?: ViewType,
): object | undefined {
  let view;
  if (isDom(root)) {
    try {
      view = root.querySelector(selector);
    } catch {
      throw invalidSelector(selector);
    }
  } else view = (root as ViewFinder).find(selector);
  if (!view && !optional) throw missingView(root, selector);
  if (view && type) checkType(view, selector, type);
  return view ?? undefined;
}

/** Every view that matches. None is an error, unless they are `optional`. */
export function findViews(
  root: Root,
  selector: string,
  optional?: boolean,
  type?: ViewType,
): object[] {
  const views: object[] = [];
  if (isDom(root)) {
    try {
      // item() is several times faster than indexing a NodeList or iterating it.
      const list = root.querySelectorAll(selector);
      for (let i = 0, count = list.length; i < count; i++) views.push(list.item(i));
    } catch {
      throw invalidSelector(selector);
    }
  } else for (const view of (root as ViewFinder).findAll(selector)) views.push(view);
  if (!views[0] && !optional) throw missingView(root, selector);
  if (type) for (const view of views) checkType(view, selector, type);
  return views;
}
