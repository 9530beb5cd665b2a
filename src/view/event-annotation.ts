import type { AnnotationType, AnnotationUse } from "../annotation/annotation-types.js";
import { createFlatAnnotation, invalidAnnotation } from "../annotation/create-annotation.js";
import type { InjectionPoint, RunStep } from "../annotation/injector.js";
import { type Channel, eventChannel } from "./channel.js";
import type { EventAnnotation, EventMembers, ListenerEvent, NamedEvent } from "./event-types.js";
import { type Handler, listen } from "./listen.js";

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

function mistakeIn({ channel, sources, options }: Handler, event: unknown): string | undefined {
  const { delegate, passive, prevent, debounce, throttle } = options;
  const allAre = (...types: string[]): boolean =>
    sources.every((source) => types.includes(typeof source));
  if (!channel.answers && typeof event !== "string") return "needs an event name";
  if (!allAre("string", "function")) return "needs a selector or a function as its source";
  if (delegate && (channel.answers || !sources[0] || !allAre("string"))) {
    return "needs a DOM event and a selector to delegate";
  }
  if (passive && prevent) return "cannot have both passive and prevent";
  if (debounce && throttle) return "cannot have both debounce and throttle";
  if (!((debounce ?? throttle ?? 0) >= 0)) return "needs a delay of 0 ms or more";
}

/** Checks an event annotation's members, and makes the step that listens. */
export function prepareHandler(
  { label, members, call }: Pick<InjectionPoint<EventMembers>, "label" | "members" | "call">,
  event = members.event!,
  channel: Channel = eventChannel(event, members.capture, members.passive),
): RunStep {
  const handler: Handler = {
    channel,
    capturing: eventChannel(event, true, members.passive),
    sources: [members.source ?? []].flat(),
    options: members,
    call,
  };
  const mistake = mistakeIn(handler, event);
  if (mistake) throw invalidAnnotation(`${label} ${mistake}.`, "Correct its annotation.");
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
      prepare: (point) => prepareHandler(point, definition?.event, channel),
    },
  }) as unknown as EventAnnotation;
}
