import { createFinalizer } from "../../core/finalizer.js";
import { type Channel, type Listener, addListener } from "./channel.js";

// What each root keeps alive: listeners, and through them their hosts.
const anchors = new WeakMap<object, Set<Listener>>();
const collected = /* @__PURE__ */ createFinalizer<() => void>((remove) => remove());

/** A separate function, so that these closures cannot capture the source or the listener. */
function weakPair(
  channel: Channel,
  source: WeakRef<object>,
  listener: WeakRef<Listener>,
): [relay: Listener, remove: () => void] {
  const relay: Listener = (...args) => listener.deref()?.(...args);
  const remove = (): void => {
    const alive = source.deref();
    if (alive) channel.remove(alive, relay);
  };
  return [relay, remove];
}

/**
 * Adds a listener that the source holds weakly and `anchor` strongly. Once it is collected, it is
 * taken off the source. Returns what takes it off sooner, which on a platform with no weak references
 * is the only way.
 */
export function addWeakly(
  channel: Channel,
  source: object,
  listener: Listener,
  host: object,
  anchor: object,
): () => void {
  if (!collected || !globalThis.WeakRef) return addListener(channel, source, listener, host);
  // The source is held weakly too, since it may itself lead to the host.
  const [relay, remove] = weakPair(channel, new WeakRef(source), new WeakRef(listener));
  channel.add(source, relay, host);
  collected.register(listener, remove, relay);
  const anchored = anchors.get(anchor) ?? new Set();
  anchored.add(listener);
  anchors.set(anchor, anchored);
  return () => {
    anchored.delete(listener);
    collected.unregister(relay);
    remove();
  };
}
