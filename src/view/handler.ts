import type { InjectionContext } from "../annotation/injector.js";
import type { Channel, Listener } from "./channel.js";
import type { EventMembers } from "./event-types.js";
import { callReporting } from "./report.js";

/** One event annotation on one method: everything that is the same for each host. */
export interface Handler {
  readonly channel: Channel;
  /** None means the root. */
  readonly sources: readonly (string | ((host: never) => unknown))[];
  readonly options: EventMembers;
  readonly call: (host: object, args: readonly unknown[]) => unknown;
}

/** The context of a host whose listeners can be taken off and put back. */
export interface ListeningContext extends InjectionContext {
  /** They are being put back, and the page may have changed meanwhile. */
  resumed?: boolean;
  /** The `once` handlers that have been called. */
  spent?: Set<Handler>;
}

/** What takes one handler's listeners and timer off one host. */
export type Removers = (() => void)[];

/** Runs the removers, each once. */
export function removeAll(removers: Removers): void {
  for (const remove of removers.splice(0)) remove();
}

/** The function that takes a handler's events on one host, and applies its options to them. */
export function receiverFor(
  handler: Handler,
  host: object,
  context: ListeningContext,
  removers: Removers,
): Listener {
  const { key, prevent, stop, debounce, throttle } = handler.options;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const debounces = debounce !== undefined && !throttle;
  if (debounces || throttle) removers.push(() => clearTimeout(timer));
  return (...args) => {
    const event = args[0] as Partial<KeyboardEvent> | undefined;
    // While text is being composed, keys such as Enter belong to the input method.
    if (key && (event?.isComposing || ![key].flat().includes(event?.key as string))) return;
    if (prevent) event?.preventDefault?.();
    if (stop) event?.stopPropagation?.();
    const call = (): unknown => callHandler(handler, host, context, removers, args);
    if (debounces) {
      clearTimeout(timer);
      timer = setTimeout(call, debounce);
    } else if (!timer) {
      if (throttle) timer = setTimeout(() => (timer = undefined), throttle);
      return call();
    }
  };
}

function callHandler(
  handler: Handler,
  host: object,
  context: ListeningContext,
  removers: Removers,
  args: unknown[],
): unknown {
  if (handler.options.once) {
    removeAll(removers);
    (context.spent ??= new Set()).add(handler);
  }
  const call = (): unknown => handler.call(host, args);
  return handler.channel.answers ? call() : callReporting(call, context.root);
}
