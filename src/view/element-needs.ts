// What a custom element's class needs before it can be injected, read from its plan.
import { classOf } from "../core/annotation/class.js";
import { type Plan, type Step, planOf } from "../core/injection/plan.js";

function planFor(element: Element): Plan {
  return planOf(classOf(element));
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
    (step) =>
      String(step.point?.record.definition.id).startsWith("beanwire/InjectView") &&
      looksUpViews(step) &&
      (isRoot || step.point!.members.slotted),
  );
}
