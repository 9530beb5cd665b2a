import { shared } from "../../core/annotation/shared.js";

/** What other code asks of the connection of an `Injected` element. */
export interface KnownConnection {
  /** The element was connected or disconnected. */
  changed(connected: boolean): void;
  /** Resolves when the element has been injected or has given up, if that is still to come. */
  pendingInjection(): Promise<void> | undefined;
  /** Adds an `@OnConnect` method, for as long as this injection lasts. */
  addConnectHook(call: () => unknown): void;
}

/** The connection of each `Injected` element. */
export const connections = /* @__PURE__ */ shared(
  "connections",
  () => new WeakMap<object, KnownConnection>(),
);
