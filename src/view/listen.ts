import { invalidAnnotation } from "../annotation/create-annotation.js";
import type { Undo } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { type Channel, type Listener, eventChannel, isEventTarget } from "./channel.js";
import { findView, findViews } from "./find-views.js";
import {
  type Handler,
  type ListeningContext,
  type Removers,
  receiverFor,
  removeAll,
} from "./handler.js";
import { describe, isDom, optionalRootOf, rootOf } from "./root.js";
import { addWeakly } from "./weak-listener.js";

/** Adds a listener that its source holds, and returns what takes it off. */
function add(channel: Channel, source: object, listener: Listener, host: object): () => void {
  channel.add(source, listener, host);
  return () => channel.remove(source, listener);
}

/** The DOM's handlers get `(event, view)`; any other gets its source's arguments. */
function listenerFor({ channel }: Handler, view: object, receive: Listener): Listener {
  return !channel.answers && isEventTarget(view) ? (event) => receive(event, view) : receive;
}

function givenSources(given: unknown, optional?: boolean): object[] {
  if (Object(given) === given) return [given].flat() as object[];
  if (optional) return [];
  throw new BeanwireError(
    "MISSING_VIEW",
    `The source is ${describe(given)}.`,
    "Correct the source, or pass { optional: true }.",
  );
}

type Attach = (
  handler: Handler,
  host: object,
  context: ListeningContext,
  receive: Listener,
  removers: Removers,
) => void;

const atSources: Attach = (handler, host, context, receive, removers) => {
  const { sources, options, channel } = handler;
  const optional = options.optional || context.resumed;
  const seen = sources[1] ? new Set() : undefined;
  for (const source of sources) {
    const inside = typeof source === "string";
    const views = inside
      ? findViews(rootOf(host, context), source, optional)
      : givenSources(source(host as never), optional);
    for (const view of views) {
      if (seen?.has(view)) continue;
      seen?.add(view);
      const listener = listenerFor(handler, view, receive);
      removers.push(
        inside
          ? add(channel, view, listener, host)
          : addWeakly(channel, view, listener, host, optionalRootOf(host, context) ?? host),
      );
    }
  }
};

const atRoot: Attach = (handler, host, context, receive, removers) => {
  const root = rootOf(host, context) as ShadowRoot;
  const view = (root.nodeType === 11 && root.host) || root;
  removers.push(add(handler.channel, view, listenerFor(handler, view, receive), host));
  if (view === root) return;
  // Events such as submit and change never leave a shadow root.
  const listener = (event: Event): unknown =>
    event.composedPath().includes(view) || receive(event, view);
  removers.push(add(handler.channel, root, listener as Listener, host));
};

/** The innermost element below the root that the event came through and that matches. */
function delegateOf(event: Event, root: Element, selector: string): Element | undefined {
  // To matches(), :scope would be the element itself.
  const scoped = selector.includes(":scope") && findViews(root, selector, true);
  for (const node of event.composedPath() as Element[]) {
    if (node === root) break;
    // The path also holds other trees' elements. One that an earlier handler removed still counts.
    if (node.isConnected && !root.contains(node)) continue;
    if (scoped ? scoped.includes(node) : node.matches?.(selector)) return node;
    if (!event.bubbles) break;
  }
}

const byDelegation: Attach = ({ channel, sources, options }, host, context, receive, removers) => {
  const root = rootOf(host, context);
  const selector = sources.join();
  if (!isDom(root)) throw invalidAnnotation("delegate needs a DOM root.", "Correct the root.");
  // An invalid selector fails now, not at the first event.
  findView(root, selector, true);
  const listener: Listener = (event) => {
    const view = delegateOf(event as Event, root, selector);
    if (view) receive(event, view);
  };
  removers.push(add(channel, root, listener, host));
  if (options.capture) return;
  // An event that does not bubble passes the root only on its way down.
  const onTheWayDown = eventChannel({ ...options, capture: true });
  removers.push(
    add(onTheWayDown, root, (event) => (event as Event).bubbles || listener(event), host),
  );
};

/** Puts a handler's listeners on its sources, all or none. Returns what takes them off. */
export function listen(handler: Handler, host: object, context: ListeningContext): Undo | void {
  if (context.spent?.has(handler)) return;
  const attach = handler.options.delegate
    ? byDelegation
    : handler.sources.length
      ? atSources
      : atRoot;
  const removers: Removers = [];
  const undo = (): void => removeAll(removers);
  try {
    attach(handler, host, context, receiverFor(handler, host, context, removers), removers);
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}
