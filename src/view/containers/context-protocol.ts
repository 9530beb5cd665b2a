// Containers travel by the `context-request` protocol of web components.
import { shared } from "../../core/annotation/shared.js";
import { native, windowOf } from "../nodes.js";

/** What custom elements need of a `Container`. */
export interface ElementContainer {
  injectAsync<Host extends object>(host: Host, options?: { root?: object }): Promise<Host>;
}

/** Takes a provider's answer. `undefined` says that its container is still to come. */
export type ContextCallback = (
  container: ElementContainer | undefined,
  unsubscribe?: () => void,
) => void;

/** A `context-request` or `context-provider` event. */
export interface ContextEvent extends Event {
  readonly context?: unknown;
  readonly contextTarget?: EventTarget;
  readonly subscribe?: boolean;
  readonly callback: ContextCallback;
}

/** The value of `containerContext`. */
export const CONTAINER_KEY = /* @__PURE__ */ Symbol.for("beanwire.container");

/**
 * The requests of `Injected` elements and controllers. A provider answers these from its own node
 * too. As in Lit, it answers all others only from below.
 */
export const ownCallbacks = /* @__PURE__ */ shared(
  "ownCallbacks",
  () => new WeakSet<ContextCallback>(),
);

/** Sends one of the protocol's events up from the node. */
export function dispatch(node: EventTarget, type: string, details?: object): void {
  const { Event } = windowOf(node) ?? globalThis;
  const event = new Event(type, { bubbles: true, composed: true });
  native(node).dispatchEvent(
    Object.assign(event, { context: CONTAINER_KEY, contextTarget: node }, details),
  );
}

/** Subscribes to the nearest provider above the consumer. */
export function subscribe(consumer: EventTarget, callback: ContextCallback): void {
  dispatch(consumer, "context-request", { callback, subscribe: true });
}

/** Subscribes to the nearest provider at or above the element. */
export function requestContainer(element: Element, callback: ContextCallback): void {
  ownCallbacks.add(callback);
  subscribe(element, callback);
}

/** One node's provider, as far as those who look for a container know it. */
export interface KnownProvider {
  readonly isOffering?: boolean;
}

/** The nodes that `provide` was called on. */
export const providers = /* @__PURE__ */ shared(
  "providers",
  () => new WeakMap<object, KnownProvider>(),
);
