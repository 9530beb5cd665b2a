import { isThenable } from "../../core/injection/read-safely.js";
import { callReporting } from "../report.js";
import type { Delay, ViewContext } from "../root.js";
import type { Channel, Listener } from "./channel.js";
import type { EventMembers } from "./event-types.js";

/** Whether a handler hears an event, going by its key. */
export type KeyFilter = (event: Partial<KeyboardEvent> | undefined) => boolean;

/** One event annotation on one method: its options, and all else that is the same for each host. */
export interface Handler extends EventMembers {
  /** `Class.method`. */
  readonly label: string;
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

/** Calls the method, which counts as busy until its promise settles if the handler is `exclusive`. */
function callMethod(
  handler: Handler,
  host: object,
  context: ViewContext,
  args: unknown[],
): unknown {
  const result = handler.call(host, args);
  if (!handler.exclusive || !isThenable(result)) return result;
  context.busy ??= new Set();
  const { busy } = context;
  busy.add(handler.label);
  return Promise.resolve(result).finally(() => busy.delete(handler.label));
}

/** The function that takes a handler's events on one host, and applies its options to them. */
export function receiverFor(
  handler: Handler,
  host: object,
  context: ViewContext,
  removers: Removers,
): Listener {
  const { debounce, throttle } = handler;
  const delay: Delay = context.delayOf?.(handler) ?? {};
  if (!context.delayOf) removers.push(() => clearTimeout(delay.timer));
  const isBusy = (): boolean => !!handler.exclusive && !!context.busy?.has(handler.label);
  function call(args: unknown[]): unknown {
    if (isBusy() || context.spent?.has(handler)) return;
    if (handler.once) {
      removeAll(removers);
      context.spent ??= new Set();
      context.spent.add(handler);
    }
    if (handler.channel.answers) return callMethod(handler, host, context, args);
    callReporting(() => callMethod(handler, host, context, args), context.root);
  }
  return (...args) => {
    const event = args[0] as Partial<KeyboardEvent> | undefined;
    if (handler.keyFilter?.(event) === false) return;
    if (handler.prevent) event?.preventDefault?.();
    if (handler.stop) event?.stopPropagation?.();
    if (isBusy()) return;
    if (debounce !== undefined && !throttle) {
      clearTimeout(delay.timer);
      delay.timer = setTimeout(call, debounce, args);
    } else if (!delay.timer) {
      if (throttle) {
        delay.timer = setTimeout(() => {
          delay.timer = undefined;
        }, throttle);
      }
      return call(args);
    }
  };
}
