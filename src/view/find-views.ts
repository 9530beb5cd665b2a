import type { AbstractClass } from "../core/annotation/class.js";
import { invalidAnnotation } from "../core/annotation/create-annotation.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { nearestName } from "../core/errors/nearest-name.js";
import { describe, isDom, namesOf, native, windowOf } from "./nodes.js";
import { type Root, type ViewContext, type ViewFinder, treesOf } from "./root.js";

/**
 * A class of views, or the name of one of the DOM's, which is then taken from the view's window.
 */
export type ViewType<View = object> = AbstractClass<View> | `${string}Element`;

/** What decides where a selector is tried, and what it must give. */
export interface Lookup {
  readonly type?: ViewType | undefined;
  readonly optional?: boolean | undefined;
  readonly slotted?: boolean | undefined;
}

/** Every match below the tree. */
export function queryAll(tree: Root, selector: string): object[] {
  if (!isDom(tree)) return [...(tree as ViewFinder).findAll(selector)];
  try {
    const list = native(tree).querySelectorAll(selector);
    const views = new Array<object>(list.length);
    // item() is several times faster than indexing a NodeList or iterating it.
    for (let i = 0; i < views.length; i++) views[i] = list.item(i);
    return views;
  } catch {
    throw invalidAnnotation(`"${selector}" is not a valid selector.`, "Correct the selector.");
  }
}

/** What to do about a selector that does match, but not where the host looks. */
function fixForNearMiss(context: ViewContext, selector: string, slotted?: boolean): string | void {
  const matchIn = (side?: boolean): object | undefined =>
    treesOf(context, side).flatMap((tree) => queryAll(tree, selector))[0];
  const hidden = matchIn(slotted);
  if (hidden) return context.isNested?.fixFor(hidden, context);
  if (matchIn(!slotted)) return `${slotted ? "Remove" : "Pass"} { slotted: true }.`;
  if (native(context.root as Element).matches?.(selector)) {
    return "The root itself never matches. To listen to it, pass no selector.";
  }
}

/** The error for a selector that matches nothing, with the ids and classes it may have meant. */
export function missingView(
  context: ViewContext,
  selector: string,
  slotted?: boolean,
  fix = "Correct the selector, or pass { optional: true }. For later elements, use live or delegate.",
): BeanwireError {
  const trees = treesOf(context, slotted);
  const elements = trees.filter(isDom).flatMap((tree) => queryAll(tree, "*") as Element[]);
  const meant = selector.replace(
    /^[\w-]+$|[#.][\w-]+/g,
    (name) => nearestName(name, elements.flatMap(namesOf)) ?? name,
  );
  return new BeanwireError(
    "MISSING_VIEW",
    `No view matches "${selector}" in ${describe(trees[0])}.`,
    (isDom(context.root) && fixForNearMiss(context, selector, slotted)) ||
      (meant === selector ? fix : `Did you mean "${meant}"? ${fix}`),
  );
}

/** The matches in the first of the host's trees that has any. */
function searchTrees(context: ViewContext, selector: string, slotted?: boolean): object[] {
  for (const tree of treesOf(context, slotted)) {
    const views = queryAll(tree, selector).filter((view) => !context.isNested?.(view, context));
    if (views.length > 0) return views;
  }
  return [];
}

/** Every match that is the host's. None is an error, unless they are `optional`. */
export function matchesOf(
  context: ViewContext,
  selector: string,
  optional?: boolean,
  slotted?: boolean,
): object[] {
  const { plainRoot } = context;
  const views =
    plainRoot && !slotted ? queryAll(plainRoot, selector) : searchTrees(context, selector, slotted);
  if (views.length > 0 || optional) return views;
  throw missingView(context, selector, slotted);
}

function checkType(view: object, selector: string, type: ViewType): void {
  const name = typeof type === "string" ? type : type.name;
  // A frame, like each happy-dom or jsdom window, has DOM classes of its own.
  const own = (windowOf(view) as Record<string, unknown> | null | undefined)?.[name];
  if ([type, own].some((known) => typeof known === "function" && view instanceof known)) return;
  throw new BeanwireError(
    "WRONG_VIEW_TYPE",
    `"${selector}" matches ${describe(view)}, which is no ${name}.`,
    "Correct the selector or the type, or define a custom element first.",
  );
}

/**
 * Upgrades a custom element, since browsers upgrade a parent before its children, and checks
 * `type`.
 */
function upgradeAndCheck(
  view: Element,
  context: ViewContext,
  selector: string,
  type?: ViewType,
): object {
  // Asking every view for `is` would slow all binding down for the sake of a rare element.
  const isCustomised = (type ?? context.isOwnRoot) && native(view).hasAttribute?.("is");
  if (isCustomised || view.localName?.includes?.("-")) {
    windowOf(view)?.customElements?.upgrade(view);
  }
  if (type) checkType(view, selector, type);
  return view;
}

/** The view of an `@InjectView`. The context's root has been checked. */
export function findView(context: ViewContext, selector: string, lookup?: Lookup): unknown {
  const { root, plainRoot } = context;
  let view;
  try {
    view = plainRoot && !lookup?.slotted && plainRoot.querySelector(selector);
  } catch {
    // The search below names the invalid selector.
  }
  view ||= isDom(root)
    ? searchTrees(context, selector, lookup?.slotted)[0]
    : (root as ViewFinder).find(selector);
  if (view) return upgradeAndCheck(view as Element, context, selector, lookup?.type);
  if (!lookup?.optional) throw missingView(context, selector, lookup?.slotted);
}

/** The views of an `@InjectViews`. The context's root has been checked. */
export function findViews(context: ViewContext, selector: string, lookup?: Lookup): unknown {
  return matchesOf(context, selector, lookup?.optional, lookup?.slotted).map((view) =>
    upgradeAndCheck(view as Element, context, selector, lookup?.type),
  );
}
