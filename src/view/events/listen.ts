import type { Undo } from "../../core/annotation/injector.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { matchesOf } from "../find-views.js";
import { describe, native, shadowHostOf } from "../nodes.js";
import { callReporting } from "../report.js";
import { type ViewContext, optionalRootOf, rootOf, treesOf } from "../root.js";
import { type Listener, addListener, isEventTarget } from "./channel.js";
import { delegate } from "./delegate.js";
import { type Handler, type Removers, receiverFor, removeAll } from "./handler.js";
import { addWeakly } from "./weak-listener.js";

type AddListeners = typeof delegate;

/** The DOM's handlers get `(event, view)`; any other gets its source's arguments. */
function listenerFor({ channel }: Handler, view: object, receive: Listener): Listener {
  return !channel.answers && isEventTarget(view) ? (event) => receive(event, view) : receive;
}

/**
 * Whether it is a list of sources. A form, or a set that takes listeners, is iterable but is one.
 */
function isList({ channel }: Handler, given: object): given is Iterable<object> {
  const isSource = channel.answers ? !("item" in given) : "on" in given;
  return Array.isArray(given) || (Symbol.iterator in given && !isSource && !isEventTarget(given));
}

function givenSources(handler: Handler, given: unknown, optional?: boolean): object[] {
  if (Object(given) === given) {
    return isList(handler, given as object) ? [...(given as object[])] : [given as object];
  }
  if (optional) return [];
  throw new BeanwireError(
    "MISSING_VIEW",
    `The source is ${describe(given)}.`,
    "Correct the source, or pass { optional: true }.",
  );
}

const atSources: AddListeners = (handler, host, context, receive, removers) => {
  const { sources, channel } = handler;
  const optional = handler.optional || context.resumed;
  const seen = new Set();
  for (const source of sources) {
    const inside = typeof source === "string";
    const root = (inside ? rootOf : optionalRootOf)(host, context);
    const views = inside
      ? matchesOf(context, source, optional, handler.slotted)
      : givenSources(handler, source(host as never), optional);
    for (const view of views) {
      if (seen.has(view)) continue;
      seen.add(view);
      const listener = listenerFor(handler, view, receive);
      // With @Encapsulated, a component that is bound later may come to own the view.
      const unlessTaken: Listener = (...args) =>
        context.isNested?.(view, context) ? undefined : listener(...args);
      removers.push(
        inside
          ? addListener(channel, view, unlessTaken, host)
          : addWeakly(channel, view, listener, host, root ?? host),
      );
    }
  }
};

const atRoot: AddListeners = (handler, host, context, receive, removers) => {
  const root = rootOf(host, context);
  const view = shadowHostOf(root) ?? (root as Element);
  removers.push(addListener(handler.channel, view, listenerFor(handler, view, receive), host));
  const shadow = treesOf(context).pop()!;
  if (shadow === view) return;
  // Events such as submit and change never leave a shadow root.
  const listener = (event: Event): void => {
    if (!event.composedPath().includes(view)) receive(event, view);
  };
  removers.push(addListener(handler.channel, shadow, listener as Listener, host));
};

/** Puts a handler's listeners on its sources, all or none. Returns what takes them off. */
export function listen(handler: Handler, host: object, context: ViewContext): Undo | void {
  if (context.spent?.has(handler)) return;
  const addListeners = handler.delegate ? delegate : handler.sources.length ? atSources : atRoot;
  const removers: Removers = [];
  const undo = (): void => removeAll(removers);
  try {
    addListeners(handler, host, context, receiverFor(handler, host, context, removers), removers);
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}

/** A quicker `listen` for the usual handler: one selector below a DOM root, and no options. */
export function listenToMatches<Host>(
  context: ViewContext,
  selector: string,
  type: string,
  call: (host: Host, args: [Event, object]) => unknown,
  host: Host,
  optional?: boolean,
): Undo {
  const views = matchesOf(context, selector, optional || context.resumed) as Element[];
  const listener = (event: Event): void => {
    const view = event.currentTarget!;
    if (context.isNested?.(view, context)) return;
    callReporting(() => call(host, [event, view]), context.root);
  };
  for (let i = 0; i < views.length; i++) native(views[i]!).addEventListener(type, listener);
  return () => views.forEach((view) => native(view).removeEventListener(type, listener));
}
