import { invalidAnnotation } from "../annotation/create-annotation.js";
import type { InjectionContext, Undo } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { isThenable } from "../injection/release.js";
import { type Channel, type Listener, isEventTarget } from "./channel.js";
import { delegateOf } from "./delegation.js";
import type { EventOptions } from "./event-types.js";
import { findView, findViews } from "./find-views.js";
import { report } from "./report.js";
import { isDom, optionalRootOf, rootOf } from "./root.js";
import { addWeakly } from "./weak-listener.js";

/** One event annotation on one method: everything that is the same for each host. */
export interface Handler {
  readonly channel: Channel;
  /** The same event on its way down, where delegation hears those that do not bubble. */
  readonly capturing?: Channel | undefined;
  /** None means the root. */
  readonly sources: readonly (string | ((host: never) => unknown))[];
  readonly options: EventOptions;
  readonly call: (host: object, args: readonly unknown[]) => unknown;
}

/** The context of a host whose listeners can be taken off and put back. */
export interface ListeningContext extends InjectionContext {
  /** They are being put back, and the page may have changed meanwhile. */
  resumed?: boolean;
  /** The `once` handlers that have been called. */
  spent?: Set<Handler>;
}

/** One handler of one host, while it listens. */
class Subscription {
  readonly #handler: Handler;
  readonly #host: object;
  readonly #context: ListeningContext;
  readonly #removers: (() => void)[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(handler: Handler, host: object, context: ListeningContext) {
    this.#handler = handler;
    this.#host = host;
    this.#context = context;
  }

  start(): void {
    const { sources, options } = this.#handler;
    if (options.delegate) this.#delegate();
    else if (sources.length > 0) this.#listenToSources();
    else this.#listenToRoot();
  }

  stop(): void {
    clearTimeout(this.#timer);
    for (const remove of this.#removers.splice(0)) remove();
  }

  #listenToSources(): void {
    const { sources, options, channel } = this.#handler;
    const host = this.#host;
    const context = this.#context;
    const optional = options.optional || context.resumed;
    const seen: object[] = [];
    for (const source of sources) {
      const inside = typeof source === "string";
      const views = inside
        ? findViews(rootOf(host, context), source, optional)
        : givenSources(source(host as never), optional);
      for (const view of views) {
        if (seen.includes(view)) continue;
        const withView = !channel.answers && isEventTarget(view);
        const listener: Listener = (...args) => this.#hear(withView ? [args[0], view] : args);
        if (inside) this.#add(view, listener);
        else {
          const anchor = optionalRootOf(host, context) ?? host;
          this.#removers.push(addWeakly(channel, view, listener, host, anchor));
        }
      }
      if (sources.length > 1) seen.push(...views);
    }
  }

  #listenToRoot(): void {
    const root = rootOf(this.#host, this.#context) as Partial<ShadowRoot>;
    const view = (root.nodeType === 11 && root.host) || root;
    const withView = !this.#handler.channel.answers && isEventTarget(view);
    this.#add(view, (...args) => this.#hear(withView ? [args[0], view] : args));
    if (view === root) return;
    // Events such as submit and change never leave a shadow root.
    this.#add(root, (event) => {
      const { composed, target } = event as Event;
      if (!composed && root.contains!(target as Node)) this.#hear([event, view]);
    });
  }

  #delegate(): void {
    const { sources, options, capturing } = this.#handler;
    const root = rootOf(this.#host, this.#context);
    const selector = sources.join();
    if (!isDom(root)) throw invalidAnnotation("delegate needs a DOM root.", "Remove it.");
    // An invalid selector fails now, not at the first event.
    findView(root, selector, true);
    const listener: Listener = (event) => {
      const view = delegateOf(event as Event, root, selector);
      if (view) this.#hear([event, view]);
    };
    this.#add(root, listener);
    if (options.capture) return;
    this.#add(root, (event) => (event as Event).bubbles || listener(event), capturing);
  }

  #add(source: object, listener: Listener, channel = this.#handler.channel): void {
    channel.add(source, listener, this.#host);
    this.#removers.push(() => channel.remove(source, listener));
  }

  #hear(args: unknown[]): unknown {
    const { key, prevent, stop, debounce, throttle } = this.#handler.options;
    const event = args[0] as Partial<KeyboardEvent> | undefined;
    // While text is being composed, keys such as Enter belong to the input method.
    if (key && (event?.isComposing || ![key].flat().includes(event?.key as string))) return;
    if (prevent) event?.preventDefault?.();
    if (stop) event?.stopPropagation?.();
    if (debounce !== undefined) {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#callAndReport(args), debounce);
      return;
    }
    if (this.#timer) return;
    if (throttle) this.#timer = setTimeout(() => (this.#timer = undefined), throttle);
    return this.#handler.channel.answers ? this.#call(args) : this.#callAndReport(args);
  }

  #call(args: unknown[]): unknown {
    const handler = this.#handler;
    if (handler.options.once) {
      this.stop();
      (this.#context.spent ??= new Set()).add(handler);
    }
    return handler.call(this.#host, args);
  }

  #callAndReport(args: unknown[]): void {
    const fail = (error: unknown): void => report(error, this.#context.root);
    try {
      const result = this.#call(args);
      if (isThenable(result)) result.then(undefined, fail);
    } catch (error) {
      fail(error);
    }
  }
}

function givenSources(given: unknown, optional?: boolean): object[] {
  const sources = [given].flat().filter((source) => Object(source) === source) as object[];
  if (sources[0] || optional || Array.isArray(given)) return sources;
  throw new BeanwireError(
    "MISSING_VIEW",
    "The source function gave no object.",
    "Return one, or pass { optional: true }.",
  );
}

/** Puts a handler's listeners on its sources, all or none. Returns what takes them off. */
export function listen(handler: Handler, host: object, context: ListeningContext): Undo | void {
  if (context.spent?.has(handler)) return;
  const subscription = new Subscription(handler, host, context);
  try {
    subscription.start();
  } catch (error) {
    subscription.stop();
    throw error;
  }
  return () => subscription.stop();
}
