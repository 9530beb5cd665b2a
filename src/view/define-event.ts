import { invalidAnnotation } from "../annotation/create-annotation.js";
import { type EventTypeMembers, createEventAnnotation } from "./event-annotation.js";
import type { EventAnnotation, EventDefinition, ListenerEvent } from "./event-types.js";
import { listenerChannel } from "./listener-proxy.js";

/**
 * Defines an event decorator: for an event of the DOM or of an emitter, or for a callback of a
 * listener object that a source takes through a setter.
 *
 * @example
 * const OnScroll = defineEvent("OnScroll", { event: "scroll" });
 * const OnDone = defineEvent("OnDone", { setter: "setListener", callback: "onDone" });
 */
export function defineEvent(name: string, definition: EventDefinition): EventAnnotation {
  const { event, setter }: EventTypeMembers = definition ?? {};
  if (!event === !setter || typeof (event ?? setter) !== "string") {
    throw invalidAnnotation(
      `@${name} needs either an event or a setter.`,
      'Define it with { event: "click" } or { setter: "setListener", callback: "onClick" }.',
    );
  }
  const channel = setter ? listenerChannel(definition as ListenerEvent) : undefined;
  return createEventAnnotation(name, definition, channel);
}
