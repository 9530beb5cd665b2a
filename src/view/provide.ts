import { shared } from "../core/annotation/shared.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { describe, native, windowOf } from "./nodes.js";
import { callReporting } from "./report.js";

/** What custom elements need of a `Container`. */
export interface ElementContainer {
  injectAsync<Host extends object>(host: Host, options?: { root?: object }): Promise<Host>;
}

/** Where a container can be provided: an element, shadow root or document. */
export interface ProviderNode {
  addEventListener(type: string, listener: never): void;
  dispatchEvent(event: never): boolean;
}

type ContextCallback = (container: ElementContainer | undefined, unsubscribe?: () => void) => void;

/** A `context-request` or `context-provider` event. */
interface ContextEvent extends Event {
  readonly context?: unknown;
  readonly contextTarget?: EventTarget;
  readonly subscribe?: boolean;
  readonly callback: ContextCallback;
}

/**
 * The key under which the `context-request` protocol asks for a container. `@lit/context` takes it
 * as a context.
 *
 * @example
 * new ContextProvider(this, { context: containerContext, initialValue: container });
 */
export const containerContext = /* @__PURE__ */ Symbol.for("beanwire.container") as symbol & {
  readonly __context__: ElementContainer;
};

// The requests of `Injected` elements. A provider answers those from its own node too, and all
// others, as in Lit, only from below.
const ownCallbacks = /* @__PURE__ */ shared("ownCallbacks", () => new WeakSet<ContextCallback>());

function dispatch(node: EventTarget, type: string, details?: object): void {
  const { Event } = windowOf(node) ?? globalThis;
  const event = new Event(type, { bubbles: true, composed: true });
  native(node).dispatchEvent(
    Object.assign(event, { context: containerContext, contextTarget: node }, details),
  );
}

function subscribe(consumer: EventTarget, callback: ContextCallback): void {
  dispatch(consumer, "context-request", { callback, subscribe: true });
}

/** Subscribes to the nearest provider at or above the element. */
export function requestContainer(element: Element, callback: ContextCallback): void {
  ownCallbacks.add(callback);
  subscribe(element, callback);
}

interface Subscription {
  readonly consumer: EventTarget;
  readonly unsubscribe: () => void;
}

/** One node's side of the context protocol. It outlasts the containers that it offers. */
class Provider {
  readonly #node: EventTarget;
  readonly #subscriptions = new Map<ContextCallback, Subscription>();
  #offer: { readonly container: ElementContainer } | undefined;
  #expectsRepeats = false;

  constructor(node: EventTarget) {
    this.#node = node;
    native(node).addEventListener("context-request", (event) =>
      this.#answer(event as ContextEvent),
    );
    native(node).addEventListener("context-provider", (event) => {
      const { context, contextTarget = event.composedPath()[0] } = event as ContextEvent;
      if (context === containerContext && contextTarget !== node) this.#handOver();
    });
  }

  /** Returns what withdraws this offer, unless another has taken its place. */
  offer(container: ElementContainer): () => void {
    const former = this.#offer;
    const offer = (this.#offer = { container });
    if (former?.container !== container) this.#notify();
    // Wakes the elements, ours and Lit's, that asked too early or got their answer from above.
    if (!former) this.#causeRequests(() => dispatch(this.#node, "context-provider"));
    return () => {
      if (this.#offer !== offer) return;
      this.#offer = undefined;
      this.#handOver();
    };
  }

  #notify(): void {
    for (const [callback, { unsubscribe }] of [...this.#subscriptions]) {
      const container = this.#subscriptions.has(callback) && this.#offer?.container;
      if (container) callReporting(() => callback(container, unsubscribe), this.#node);
    }
  }

  #answer(request: ContextEvent): void {
    const { context, callback, contextTarget: consumer = request.composedPath()[0]! } = request;
    if (context !== containerContext || !this.#offer) return;
    if (consumer === this.#node && !ownCallbacks.has(callback)) return;
    request.stopImmediatePropagation();
    if (!request.subscribe) return callback(this.#offer.container);
    const known = this.#subscriptions.get(callback);
    if (known && this.#expectsRepeats) return;
    const unsubscribe = known?.unsubscribe ?? (() => void this.#subscriptions.delete(callback));
    this.#subscriptions.set(callback, { consumer, unsubscribe });
    callback(this.#offer.container, unsubscribe);
  }

  /** Has each subscriber ask again. One that gets another provider's answer unsubscribes here. */
  #handOver(): void {
    for (const [callback, { consumer }] of [...this.#subscriptions]) {
      this.#causeRequests(() => subscribe(consumer, callback));
    }
  }

  /** Runs `cause`, and ignores the requests that it makes existing subscribers repeat. */
  #causeRequests(cause: () => void): void {
    this.#expectsRepeats = true;
    cause();
    this.#expectsRepeats = false;
  }
}

const providers = /* @__PURE__ */ shared("providers", () => new WeakMap<object, Provider>());

/**
 * Offers a container to the `Injected` elements at and below a node, across shadow roots, in place
 * of any that the node offered before, of which subscribers are told. Returns a function that
 * withdraws it.
 *
 * @example
 * provide(container, document);
 */
export function provide(container: ElementContainer, element: ProviderNode): () => void {
  if (typeof container?.injectAsync !== "function" || !element?.addEventListener) {
    throw new BeanwireError(
      "INVALID_VALUE",
      `provide() was given ${describe(container)} and ${describe(element)}.`,
      "Pass a container, then an element.",
    );
  }
  if (!providers.has(element)) providers.set(element, new Provider(element as EventTarget));
  return providers.get(element)!.offer(container);
}
