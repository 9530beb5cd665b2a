import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { describe, native } from "../nodes.js";
import type { EventMembers } from "./event-types.js";

/** What a source calls. */
export type Listener = (...args: unknown[]) => unknown;

/** One way to put a listener on a source and take it off. It never keeps the source or the host. */
export interface Channel {
  add(source: object, listener: Listener, host: object): void;
  remove(source: object, listener: Listener): void;
  /**
   * The source uses the handler's result, so it also gets its errors, which are otherwise reported.
   */
  readonly answers?: boolean;
}

type Methods<Name extends string> = Record<Name, (...args: unknown[]) => unknown>;

/** The source, once it is known to have the methods. */
export function withMethods<Name extends string>(source: object, ...names: Name[]): Methods<Name> {
  const methods = source as Methods<Name>;
  if (names.every((name) => typeof methods[name] === "function")) return methods;
  throw new BeanwireError(
    "WRONG_VIEW_TYPE",
    `The source is ${describe(source)}, which needs ${names.join("() and ")}().`,
    "Correct the source.",
  );
}

/** Whether the source is the DOM's kind, whose handlers get `(event, view)`. */
export function isEventTarget(source: object): source is EventTarget {
  return "addEventListener" in source;
}

/** Adds a listener that its source holds, and returns what takes it off. */
export function addListener(
  channel: Channel,
  source: object,
  listener: Listener,
  host: object,
): () => void {
  channel.add(source, listener, host);
  return () => channel.remove(source, listener);
}

/** A named event of an `EventTarget`, or of an emitter with `on` and `off`. */
export function eventChannel({ event = "", capture, passive }: EventMembers): Channel {
  // Browsers read an options object slowly, and Node ignores a boolean on removal.
  const options = capture || passive !== undefined ? { capture, passive } : undefined;
  return {
    add(source, listener) {
      if (isEventTarget(source)) native(source).addEventListener(event, listener, options);
      else withMethods(source, "on", "off").on(event, listener);
    },
    remove(source, listener) {
      if (isEventTarget(source)) native(source).removeEventListener(event, listener, options);
      else (source as Methods<"off">).off(event, listener);
    },
  };
}
