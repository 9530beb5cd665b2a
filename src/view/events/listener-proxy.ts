import { type Channel, type Listener, withMethods } from "./channel.js";
import type { ListenerEvent } from "./event-types.js";

/** The one listener object that a host gave to one setter of one source. */
interface SharedListener {
  readonly setter: string;
  readonly proxy: object;
  /** Each handler, with the callback that it answers; `undefined` answers any. */
  readonly handlers: Map<Listener, string | undefined>;
}

/** The listener objects on one source. */
interface SourceListeners {
  readonly byHost: WeakMap<object, SharedListener[]>;
  readonly byHandler: WeakMap<Listener, SharedListener>;
  readonly latest: Map<string, SharedListener>;
}

const bySource = new WeakMap<object, SourceListeners>();

function createProxy(handlers: SharedListener["handlers"]): object {
  const callbackFor =
    (name?: string): Listener =>
    (...args) => {
      let result: unknown;
      for (const [handler, callback] of handlers) {
        if (callback !== undefined && name !== undefined && callback !== name) continue;
        const answer = handler(...args);
        if (answer !== undefined) result = answer;
      }
      return result;
    };
  const callbacks = new Map<string | symbol, Listener>();
  const isHandled = (name: string | symbol): boolean =>
    [...handlers.values()].includes(name as string);
  // The target is a function, for sources that call their listener directly.
  return new Proxy(callbackFor(), {
    get(target, name) {
      // With a `then` it would pass for a promise.
      const isOrdinary = typeof name === "symbol" || name in target || name === "then";
      if (isOrdinary && !isHandled(name)) return Reflect.get(target, name) as unknown;
      if (!callbacks.has(name)) callbacks.set(name, callbackFor(name as string));
      return callbacks.get(name);
    },
    has: (target, name) => name in target || isHandled(name),
  });
}

function listenersOn(source: object): SourceListeners {
  let found = bySource.get(source);
  if (!found) {
    found = { byHost: new WeakMap(), byHandler: new WeakMap(), latest: new Map() };
    bySource.set(source, found);
  }
  return found;
}

/** A callback of a listener object, which the source takes through a setter. */
export function listenerChannel({ setter, callback, remover }: ListenerEvent): Channel {
  const methods = remover ? [setter, remover] : [setter];
  return {
    answers: true,
    add(source, handler, host) {
      const { byHost, byHandler, latest } = listenersOn(source);
      const inUse = byHost.get(host)?.filter(({ handlers }) => handlers.size > 0) ?? [];
      let shared = inUse.find((other) => other.setter === setter);
      if (shared) shared.handlers.set(handler, callback);
      else {
        const handlers = new Map([[handler, callback]]);
        shared = { setter, handlers, proxy: createProxy(handlers) };
        withMethods(source, ...methods)[setter]!(shared.proxy);
        byHost.set(host, [...inUse, shared]);
        latest.set(setter, shared);
      }
      byHandler.set(handler, shared);
    },
    remove(source, handler) {
      const { byHandler, latest } = listenersOn(source);
      const shared = byHandler.get(handler);
      if (!shared?.handlers.delete(handler) || shared.handlers.size > 0) return;
      if (remover) withMethods(source, remover)[remover]!(shared.proxy);
      // Another host's listener may have taken the place of this one.
      else if (latest.get(setter) === shared) withMethods(source, setter)[setter]!(null);
    },
  };
}
