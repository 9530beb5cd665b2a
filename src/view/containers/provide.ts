import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { ControllerStart } from "../controllers/controller-container.js";
import { containerSupport } from "../controllers/controller.js";
import { describe, native } from "../nodes.js";
import { callReporting } from "../report.js";
import {
  CONTAINER_KEY,
  type ContextCallback,
  type ContextEvent,
  type ElementContainer,
  type KnownProvider,
  dispatch,
  ownCallbacks,
  providers,
  subscribe,
} from "./context-protocol.js";

/** Where a container can be provided: an element, shadow root or document. */
export interface ProviderNode {
  addEventListener(type: string, listener: never): void;
  dispatchEvent(event: never): boolean;
}

function withControllerSupport(key: symbol): symbol {
  containerSupport.prepareStart = (controller) => {
    const start = new ControllerStart(controller);
    return () => start.run();
  };
  return key;
}

/**
 * The key under which the `context-request` protocol asks for a container. `@lit/context` takes it
 * as a context.
 *
 * @example
 * new ContextProvider(this, { context: containerContext, initialValue: container });
 */
export const containerContext = /* @__PURE__ */ withControllerSupport(CONTAINER_KEY) as symbol & {
  readonly __context__: ElementContainer;
};

interface Subscription {
  readonly consumer: EventTarget;
  readonly unsubscribe: () => void;
}

/** One node's side of the context protocol. It outlasts the containers that it offers. */
class Provider implements KnownProvider {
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

  get isOffering(): boolean {
    return !!this.#offer;
  }

  /** Returns what withdraws this offer, unless another has taken its place. */
  offer(container: ElementContainer): () => void {
    const former = this.#offer;
    const offer = { container };
    this.#offer = offer;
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
    const forget = (): void => {
      this.#subscriptions.delete(callback);
    };
    const unsubscribe = known?.unsubscribe ?? forget;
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

/**
 * Offers a container to the `Injected` elements and controllers at and below a node, across shadow
 * roots, in place of any that the node offered before, of which subscribers are told. Returns a
 * function that withdraws it.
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
  return (providers.get(element) as Provider).offer(container);
}
