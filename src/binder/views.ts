// What generated steps call. By then the context's root is a DOM node.
import type { InjectionContext, Undo } from "../annotation/injector.js";
import type { LayoutMembers } from "../view/content-view.js";
import * as lookup from "../view/find-views.js";
import type { ListeningContext } from "../view/handler.js";
import type { ViewOptions } from "../view/inject-view.js";
import { type TemplateSource, putLayout, templateAt, templateOf } from "../view/layout.js";
import { callReporting } from "../view/report.js";

const templates = new WeakMap<object, TemplateSource>();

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
  const root = context.root as Element;
  return lookup.findView(root, selector, options?.optional, options?.type) as View;
}

/** For generated code: the views of an `@InjectViews`. They fit a member of any type. */
export function findViews<Views = never>(
  context: InjectionContext,
  selector: string,
  options?: Pick<ViewOptions, "optional" | "type">,
): NoInfer<Views> {
  const root = context.root as Element;
  return lookup.findViews(root, selector, options?.optional, options?.type) as Views;
}

function listenTo(
  view: Element,
  event: string,
  handler: (event: never, view: never) => unknown,
  context: InjectionContext,
): Undo {
  const listener = (heard: Event): void =>
    callReporting(() => handler(heard as never, view as never), context.root);
  view.addEventListener(event, listener);
  return () => view.removeEventListener(event, listener);
}

/** For generated code: has the handler called for the event of each view that matches. */
export function listen(
  context: InjectionContext,
  selector: string,
  event: string,
  handler: (event: never, view: never) => unknown,
  options?: Pick<ViewOptions, "optional">,
): Undo {
  // While listeners are put back on an element that was moved, its views may have gone.
  const optional = options?.optional || (context as ListeningContext).resumed;
  const views = lookup.findViews(context.root as Element, selector, optional) as Element[];
  if (views.length === 1) return listenTo(views[0]!, event, handler, context);
  const undos = views.map((view) => listenTo(view, event, handler, context));
  return () => undos.forEach((undo) => undo());
}
