import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";
import {
  createFlatAnnotation,
  invalidAnnotation,
} from "../../core/annotation/create-annotation.js";
import type { InjectionPoint, RunStep } from "../../core/annotation/injector.js";
import { isDom } from "../nodes.js";
import { rootOf } from "../root.js";
import { type Channel, eventChannel } from "./channel.js";
import type { EventAnnotation, EventMembers, ListenerEvent, NamedEvent } from "./event-types.js";
import type { Handler, KeyFilter } from "./handler.js";
import { listen, listenToMatches } from "./listen.js";

/** What the `EventType` of an event annotation holds: the definition it was made from. */
export type EventTypeMembers = Partial<NamedEvent & ListenerEvent>;

/** Makes the filter for the `key` option of the method `label`, if it needs one. */
export type KeyFilterMaker = (options: EventMembers, label: string) => KeyFilter | undefined;

/**
 * `EventType` as the built-in events use it. The public export also turns a user's annotation that
 * has it into a listener, which takes code that the built-in ones should not bundle.
 */
export const BuiltInEventType = /* @__PURE__ */ createFlatAnnotation({
  name: "EventType",
  id: "beanwire/EventType",
  target: ["annotation"],
}) as AnnotationType<EventTypeMembers> &
  ((definition: EventTypeMembers) => AnnotationUse<EventTypeMembers>);

function missingRequirement(handler: Handler): string | undefined {
  const { channel, sources, event, delegate, passive, prevent, debounce, throttle } = handler;
  const selectors = sources.filter((source) => typeof source !== "function");
  if (!channel.answers && typeof event !== "string") return "an event name";
  if (selectors.some((source) => typeof source !== "string")) {
    return "a selector or a function as its source";
  }
  const hasOnlySelectors = !!selectors[0] && selectors.length === sources.length;
  if (delegate && (channel.answers || !hasOnlySelectors)) {
    return "a selector and a DOM event to delegate";
  }
  if (passive && prevent) return "passive or prevent, not both";
  if (debounce && throttle) return "debounce or throttle, not both";
  if (!((debounce ?? throttle ?? 0) >= 0)) return "a delay of 0 or more";
}

/** Compares `event.key` as it is, which is right for events that come from no keyboard. */
export const literalKeyFilter: KeyFilterMaker = ({ key }) =>
  key ? (event) => [key].flat().includes(event?.key as string) : undefined;

/** Checks the members of an event annotation on a method, and makes its step. */
export function handlerStep(
  { label, call }: InjectionPoint<object>,
  options: EventMembers,
  keyFilterFor = literalKeyFilter,
  channel = eventChannel(options),
): RunStep {
  const { event, source, ...rest } = options;
  const keyFilter = keyFilterFor(options, label);
  const sources = [source ?? []].flat();
  const handler: Handler = { ...options, label, channel, sources, keyFilter, call };
  const lack = missingRequirement(handler);
  if (lack) throw invalidAnnotation(`${label} needs ${lack}.`, "Correct the annotation.");
  const isSimple = typeof source === "string" && !keyFilter && Object.keys(rest).length === 0;
  return (host, context) =>
    isSimple && isDom(rootOf(host, context))
      ? listenToMatches(context, source, event!, call, host)
      : listen(handler, host, context);
}

/** Makes an event annotation. With no definition, its first argument names the event. */
export function createEventAnnotation(
  { name, id }: { name: string; id?: string },
  definition?: EventTypeMembers,
  keyFilterFor?: KeyFilterMaker,
  channel?: Channel,
): EventAnnotation {
  return createFlatAnnotation({
    name,
    id,
    target: ["method"],
    repeatable: true,
    meta: definition && [BuiltInEventType(definition)],
    positional: definition ? ["source"] : ["event", "source"],
    inject: {
      phase: "events",
      prepare: (point) =>
        handlerStep(point, { ...point.members, ...definition }, keyFilterFor, channel),
    },
  }) as unknown as EventAnnotation;
}
