// What a custom element's class needs before it can be injected, read from its plan.
import { classOf } from "../../core/annotation/class.js";
import { type Plan, type Step, planOf } from "../../core/injection/plan.js";
import { isUndefined } from "../custom-names.js";
import { queryAll } from "../find-views.js";

function planFor(element: Element): Plan {
  return planOf(classOf(element));
}

function isViewStep({ point }: Step): boolean {
  const id = point?.record.definition.id;
  return id === "beanwire/InjectView" || id === "beanwire/InjectViews";
}

function looksUpViews({ phase, point }: Step): boolean {
  if (phase !== "views" && phase !== "events") return false;
  if (!point) return true;
  const { live, delegate, value, source = value } = point.members;
  if (live || delegate) return false;
  return phase === "views" || [source].flat().some((one) => typeof one === "string");
}

/** Whether the element's views must be there when it is injected. */
export function needsViews(element: Element): boolean {
  return planFor(element).some(looksUpViews);
}

/** Whether it cannot be injected while it is empty. */
export function requiresViews(element: Element): boolean {
  return planFor(element).some((step) => looksUpViews(step) && !step.point?.members.optional);
}

/** Whether a view that must be of some class is there, but has not been given its class yet. */
export function awaitsViewClass(element: Element): boolean {
  return planFor(element).some((step) => {
    const { type, value } = step.point?.members ?? {};
    if (typeof type !== "function" || !isViewStep(step) || !looksUpViews(step)) return false;
    return (queryAll(element, value as string) as Element[]).some(isUndefined);
  });
}

/** Whether some of those views are among the children that it is given. */
export function needsSlottedViews(element: Element): boolean {
  return planFor(element).some((step) => step.point?.members.slotted && looksUpViews(step));
}

/** Whether the element brings children of its own. */
export function hasLayout(element: Element): boolean {
  // `Injected` adds one step of this phase itself.
  return planFor(element).filter(({ phase }) => phase === "layout").length > 1;
}

/** The steps of the views that are looked for on each read. */
export function liveViewSteps(element: Element): Step[] {
  return planFor(element).filter(
    ({ phase, needs, point }) => phase === "views" && point?.members.live && needs.length === 0,
  );
}

/** The steps of `@InjectView` and `@InjectViews` that looked once among the element's children. */
export function childViewSteps(element: Element, isRoot: boolean): Step[] {
  return planFor(element).filter(
    (step) => isViewStep(step) && looksUpViews(step) && (isRoot || step.point!.members.slotted),
  );
}
