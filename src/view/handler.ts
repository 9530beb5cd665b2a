import type { Channel, Listener } from "./channel.js";
import type { EventMembers } from "./event-types.js";
import { callReporting } from "./report.js";
import type { ViewContext } from "./root.js";

/** Whether a handler hears an event, going by its key. */
export type KeyFilter = (event: Partial<KeyboardEvent> | undefined) => boolean;

/** One event annotation on one method: its options, and all else that is the same for each host. */
export interface Handler extends EventMembers {
  readonly channel: Channel;
  /** None means the root. */
  readonly sources: readonly (string | ((host: never) => unknown))[];
  readonly keyFilter: KeyFilter | undefined;
  readonly call: (host: object, args: readonly unknown[]) => unknown;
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
  context: ViewContext,
  removers: Removers,
): Listener {
  const { debounce, throttle } = handler;
  let timer: ReturnType<typeof setTimeout> | undefined;
  removers.push(() => clearTimeout(timer));
  return (...args) => {
    const event = args[0] as Partial<KeyboardEvent> | undefined;
    if (handler.keyFilter?.(event) === false) return;
    if (handler.prevent) event?.preventDefault?.();
    if (handler.stop) event?.stopPropagation?.();
    const call = (): unknown => {
      if (handler.once) {
        removeAll(removers);
        (context.spent ??= new Set()).add(handler);
      }
      if (handler.channel.answers) return handler.call(host, args);
      callReporting(() => handler.call(host, args), context.root);
    };
    if (debounce !== undefined && !throttle) {
      clearTimeout(timer);
      timer = setTimeout(call, debounce);
    } else if (!timer) {
      if (throttle) timer = setTimeout(() => (timer = undefined), throttle);
      return call();
    }
  };
}
