import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { queryAll } from "../find-views.js";
import { isDom, native, shadowHostOf } from "../nodes.js";
import { type ViewContext, rootOf, treesOf } from "../root.js";
import { type Listener, addListener, eventChannel } from "./channel.js";
import type { Handler, Removers } from "./handler.js";

/** The innermost element of the tree that is on the event's path and matches. */
function delegateOf(
  event: Event,
  tree: Element,
  selector: string,
  context: ViewContext,
): Element | undefined {
  const path = event.composedPath() as Element[];
  // To matches(), :scope would be the element itself.
  const scoped = selector.includes(":scope") && queryAll(tree, selector);
  let view: Element | undefined;
  // Walks from the tree toward the target, and skips what is inside nested shadow trees. The path
  // enters one at its root, and leaves it through a slot.
  let depth = 0;
  for (let at = path.indexOf(tree) - 1; at >= 0 && depth >= 0; at--) {
    const node = path[at]!;
    const above = path[at + 1]!;
    if (shadowHostOf(node)) depth++;
    else if (above.localName === "slot" && native(node).parentNode !== above) depth--;
    if (depth !== 0) continue;
    const matches = scoped ? scoped.includes(node) : native(node).matches?.(selector);
    if (matches && !context.isNested?.(node, context)) view = node;
  }
  return view;
}

/**
 * Catches each event on its way down, and listens for it at the element that matches. So the DOM
 * itself decides on order, bubbling and stopping, whatever other handlers do to that element.
 */
export function delegate(
  handler: Handler,
  host: object,
  context: ViewContext,
  receive: Listener,
  removers: Removers,
): void {
  const root = rootOf(host, context);
  const selector = (handler.sources as string[]).join();
  if (!isDom(root)) throw invalidAnnotation("delegate needs a DOM root.", "Correct the root.");
  // An invalid selector fails now, not at the first event.
  queryAll(root, selector);
  const onTheWayDown = eventChannel({ ...handler, capture: true });
  for (const tree of treesOf(context, handler.slotted) as Element[]) {
    const underWay = new Map<Event, () => void>();
    removers.push(() => underWay.forEach((forget) => forget()));
    const intercept = (event: Event): void => {
      // An event that was stopped before it reached its element has left a listener there.
      for (const [other, forget] of underWay) {
        if (other === event || other.eventPhase === other.NONE) forget();
      }
      const view = delegateOf(event, tree, selector, context);
      if (!view) return;
      const listener: Listener = (heard) => {
        if (heard !== event) return;
        forget();
        receive(event, view);
      };
      const remove = addListener(handler.channel, view, listener, host);
      const forget = (): void => {
        underWay.delete(event);
        remove();
      };
      underWay.set(event, forget);
    };
    removers.push(addListener(onTheWayDown, tree, intercept as Listener, host));
  }
}
