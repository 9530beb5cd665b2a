// What generated steps call. By then the context's root is a DOM node, and has been checked.
import { fieldProbe } from "../core/annotation/decorator-modes.js";
import type { InjectionContext, RunStep, Undo } from "../core/annotation/injector.js";
import type { Point } from "../core/injection/injection-point.js";
import type { LayoutMembers } from "../view/content-view.js";
import * as lookup from "../view/find-views.js";
import type { ViewOptions } from "../view/inject-view.js";
import { type LayoutSource, templateAt, templateOf } from "../view/layout-source.js";
import { putLayout } from "../view/layout.js";
import { listenToMatches } from "../view/listen.js";
import { isDom, native } from "../view/nodes.js";
import { optionalRootOf } from "../view/root.js";
import type { BoundAnnotation } from "./format.js";

const templates = new WeakMap<object, LayoutSource>();

/** Whether the step listens to a keyboard, whose events the runtime's own step has to filter. */
function hearsKeys({ record, members }: Point): boolean {
  const { event } = (record.definition.meta?.[0]?.members ?? members) as { event?: unknown };
  return typeof event === "string" && event.startsWith("key");
}

/** A form's fields may hide its methods, which generated code calls by name. */
function isForm(host: object, { root }: InjectionContext): boolean {
  return root === host && native(host) !== host;
}

/**
 * Runs the generated code where it fits: in a real DOM, for a host that has the field already.
 * All else takes the reflective step.
 */
export function viewRun(
  generated: NonNullable<BoundAnnotation<object>["run"]>,
  point: Point,
  reflective: RunStep,
): RunStep {
  if (hearsKeys(point)) return reflective;
  const { members } = point;
  const hasField = fieldProbe(point.record.site);
  return (host, context, values) =>
    isDom(optionalRootOf(host, context)) && hasField?.(host) !== false && !isForm(host, context)
      ? generated(host, context, members)
      : reflective(host, context, values);
}

/** For generated code: puts in the layout that the members of a `@ContentView` describe. */
export function insertLayout(host: object, context: InjectionContext, members: object): Undo {
  const { value, html, shadow } = members as LayoutMembers;
  let template = templates.get(members);
  if (!template) {
    template = html === undefined ? templateAt(value!) : templateOf(html);
    templates.set(members, template);
  }
  return putLayout(host, context, template, shadow);
}

/** For generated code: the view of an `@InjectView`. It fits a member of any type. */
export function findView<View = never>(
  context: InjectionContext,
  selector: string,
  options?: Pick<ViewOptions, "optional" | "type">,
): NoInfer<View> {
  return lookup.findView(context, selector, options) as View;
}

/** For generated code: the views of an `@InjectViews`. They fit a member of any type. */
export function findViews<Views = never>(
  context: InjectionContext,
  selector: string,
  options?: Pick<ViewOptions, "optional" | "type">,
): NoInfer<Views> {
  return lookup.findViews(context, selector, options) as Views;
}

function apply(handler: (event: never, view: never) => unknown, [event, view]: unknown[]): unknown {
  return handler(event as never, view as never);
}

/** For generated code: has the handler called for the event of each view that matches. */
export function listen(
  context: InjectionContext,
  selector: string,
  event: string,
  handler: (event: never, view: never) => unknown,
  options?: Pick<ViewOptions, "optional">,
): Undo {
  return listenToMatches(context, selector, event, apply, handler, options?.optional);
}
