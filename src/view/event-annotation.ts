import type { AnnotationType, AnnotationUse } from "../annotation/annotation-types.js";
import { createFlatAnnotation, invalidAnnotation } from "../annotation/create-annotation.js";
import type { RunStep } from "../annotation/injector.js";
import { type Channel, eventChannel } from "./channel.js";
import type { EventAnnotation, EventMembers, ListenerEvent, NamedEvent } from "./event-types.js";
import type { Handler } from "./handler.js";
import { listen } from "./listen.js";

/** What the `EventType` of an event annotation holds: the definition it was made from. */
export type EventTypeMembers = Partial<NamedEvent & ListenerEvent>;

/**
 * The meta-annotation in which an event annotation carries its definition.
 *
 * @example
 * getAnnotation(OnClick, EventType); // { event: "click" }
 */
export const EventType = /* @__PURE__ */ createFlatAnnotation({
  name: "EventType",
  target: ["annotation"],
}) as AnnotationType<EventTypeMembers> &
  ((definition: EventTypeMembers) => AnnotationUse<EventTypeMembers>);

function lackOf({ channel, sources, options }: Handler): string | undefined {
  const { event, delegate, passive, prevent, debounce, throttle } = options;
  const allAre = (...types: string[]): boolean =>
    sources.every((source) => types.includes(typeof source));
  if (!channel.answers && typeof event !== "string") return "an event name";
  if (!allAre("string", "function")) return "a selector or a function as its source";
  if (delegate && (channel.answers || !sources[0] || !allAre("string"))) {
    return "a selector and a DOM event to delegate";
  }
  if (passive && prevent) return "passive or prevent, not both";
  if (debounce && throttle) return "debounce or throttle, not both";
  if (!((debounce ?? throttle ?? 0) >= 0)) return "a delay of 0 or more";
}

/** Checks the members of an event annotation on the method `label`, and makes its step. */
function handlerStep(
  label: string,
  options: EventMembers,
  call: Handler["call"],
  channel = eventChannel(options),
): RunStep {
  const handler: Handler = { channel, sources: [options.source ?? []].flat(), options, call };
  const lack = lackOf(handler);
  if (lack) throw invalidAnnotation(`${label} needs ${lack}.`, "Correct the annotation.");
  return (host, context) => listen(handler, host, context);
}

/** Makes an event annotation. With no definition, its first argument names the event. */
export function createEventAnnotation(
  name: string,
  definition?: EventTypeMembers,
  channel?: Channel,
): EventAnnotation {
  return createFlatAnnotation({
    name,
    target: ["method"],
    repeatable: true,
    meta: definition && [EventType(definition)],
    positional: definition ? ["source"] : ["event", "source"],
    inject: {
      phase: "events",
      prepare: ({ label, members, call }) =>
        handlerStep(label, { ...members, ...definition }, call, channel),
    },
  }) as unknown as EventAnnotation;
}
