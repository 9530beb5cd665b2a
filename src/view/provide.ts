import { BeanwireError } from "../errors/beanwire-error.js";
import { describe, documentOf } from "./root.js";

/** What custom elements need of a `Container`. */
export interface ElementContainer {
  injectAsync<Host extends object>(host: Host, options?: { root?: object }): Promise<Host>;
}

/** Where a container can be provided: an element, shadow root or document. */
export interface ProviderNode {
  addEventListener(type: string, listener: never): void;
  dispatchEvent(event: never): boolean;
}

interface ContextRequest extends Event {
  readonly context?: unknown;
  readonly subscribe?: boolean;
  callback(value: unknown, unsubscribe?: () => void): void;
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

const provided = new WeakMap<object, () => void>();

function announce(node: EventTarget, type: string, details?: object): void {
  const { Event } = documentOf(node)?.defaultView ?? globalThis;
  const event = new Event(type, { bubbles: true, composed: true });
  node.dispatchEvent(
    Object.assign(event, { context: containerContext, contextTarget: node }, details),
  );
}

/** The nearest container that is provided at or above the element. */
export function nearestContainer(element: Element): ElementContainer | undefined {
  let nearest: ElementContainer | undefined;
  announce(element, "context-request", {
    callback: (container: ElementContainer) => (nearest ??= container),
  });
  return nearest;
}

/**
 * Offers a container to the `Injected` elements at and below a node, across shadow roots, in place
 * of any that the node offered before. Returns a function that withdraws it.
 *
 * @example
 * provide(container, document.body);
 */
export function provide(container: ElementContainer, element: ProviderNode): () => void {
  if (typeof container?.injectAsync !== "function" || !element?.addEventListener) {
    throw new BeanwireError(
      "INVALID_VALUE",
      `provide() was given ${describe(container)} and ${describe(element)}.`,
      "Pass a container, then an element.",
    );
  }
  const node = element as EventTarget;
  function answer(event: Event): void {
    const request = event as ContextRequest;
    if (request.context !== containerContext) return;
    event.stopImmediatePropagation();
    request.callback(container, request.subscribe ? () => {} : undefined);
  }
  const withdraw = (): void => node.removeEventListener("context-request", answer);
  provided.get(node)?.();
  provided.set(node, withdraw);
  node.addEventListener("context-request", answer);
  // Wakes the elements, ours and Lit's, that asked too early.
  announce(node, "context-provider");
  return withdraw;
}
