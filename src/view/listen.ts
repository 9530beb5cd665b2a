import type { Undo } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { type Listener, addListener, isEventTarget } from "./channel.js";
import { delegate } from "./delegate.js";
import { matchesOf } from "./find-views.js";
import { type Handler, type Removers, receiverFor, removeAll } from "./handler.js";
import { describe, native, shadowHostOf, shadowOf } from "./nodes.js";
import { callReporting } from "./report.js";
import { type ViewContext, optionalRootOf, rootOf, treesOf } from "./root.js";
import { addWeakly } from "./weak-listener.js";

type Attach = typeof delegate;

/** Whether a component that was bound after the host has since taken the view. */
function isTaken(context: ViewContext, view: object, slotted?: boolean): boolean {
  return treesOf(context, slotted).some((tree) => context.isNested?.(view, tree));
}

/** The DOM's handlers get `(event, view)`; any other gets its source's arguments. */
function listenerFor({ channel }: Handler, view: object, receive: Listener): Listener {
  return !channel.answers && isEventTarget(view) ? (event) => receive(event, view) : receive;
}

/** A form can be iterated too, and so can a set that takes listeners, but each is one source. */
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

const atSources: Attach = (handler, host, context, receive, removers) => {
  const { sources, options, channel } = handler;
  const optional = options.optional || context.resumed;
  const seen = new Set();
  for (const source of sources) {
    const inside = typeof source === "string";
    const root = (inside ? rootOf : optionalRootOf)(host, context);
    const views = inside
      ? matchesOf(context, source, optional, options.slotted)
      : givenSources(handler, source(host as never), optional);
    for (const view of views) {
      if (seen.has(view)) continue;
      seen.add(view);
      const listener = listenerFor(handler, view, receive);
      const unlessTaken: Listener = (...args) =>
        isTaken(context, view, options.slotted) || listener(...args);
      removers.push(
        inside
          ? addListener(channel, view, unlessTaken, host)
          : addWeakly(channel, view, listener, host, root ?? host),
      );
    }
  }
};

const atRoot: Attach = (handler, host, context, receive, removers) => {
  const root = rootOf(host, context);
  const view = shadowHostOf(root) ?? (root as Element);
  removers.push(addListener(handler.channel, view, listenerFor(handler, view, receive), host));
  const shadow = view === root ? context.isOwnRoot && shadowOf(view) : root;
  if (!shadow) return;
  // Events such as submit and change never leave a shadow root.
  const listener = (event: Event): unknown =>
    event.composedPath().includes(view) || receive(event, view);
  removers.push(addListener(handler.channel, shadow, listener as Listener, host));
};

/** Puts a handler's listeners on its sources, all or none. Returns what takes them off. */
export function listen(handler: Handler, host: object, context: ViewContext): Undo | void {
  if (context.spent?.has(handler)) return;
  const attach = handler.options.delegate ? delegate : handler.sources.length ? atSources : atRoot;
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

/** A quicker `listen` for the usual handler: one selector in a checked DOM root, and no options. */
export function listenToMatches(
  context: ViewContext,
  selector: string,
  type: string,
  handle: (event: Event, view: object) => unknown,
  optional?: boolean,
): Undo {
  const views = matchesOf(context, selector, optional || context.resumed) as Element[];
  const listener = (event: Event): void => {
    const view = event.currentTarget!;
    if (!isTaken(context, view)) callReporting(() => handle(event, view), context.root);
  };
  for (let i = 0; i < views.length; i++) native(views[i]!).addEventListener(type, listener);
  return () => views.forEach((view) => native(view).removeEventListener(type, listener));
}
