// What the view steps of earlier releases' binders import. The annotations' own steps are faster,
// and run in their place.
import type { InjectionContext, Undo } from "../core/annotation/injector.js";
import type { LayoutMembers } from "../view/layout/content-view.js";
import * as lookup from "../view/find-views.js";
import type { ViewOptions } from "../view/inject-view.js";
import { type LayoutSource, templateAt, templateOf } from "../view/layout/layout-source.js";
import { putLayout } from "../view/layout/layout.js";
import { listenToMatches } from "../view/events/listen.js";

const templates = new WeakMap<object, LayoutSource>();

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
