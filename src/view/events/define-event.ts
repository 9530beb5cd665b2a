import type { Members } from "../../core/annotation/annotation-types.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { type Definition, definitions } from "../../core/annotation/definitions.js";
import type { Injector } from "../../core/annotation/injector.js";
import type { Channel } from "./channel.js";
import {
  BuiltInEventType,
  type EventTypeMembers,
  createEventAnnotation,
  handlerStep,
} from "./event-annotation.js";
import type { EventAnnotation, EventDefinition, EventMembers } from "./event-types.js";
import { keyFilterFor } from "./keys.js";
import { listenerChannel } from "./listener-proxy.js";

/**
 * Checks the definition of the annotation `name`, and gives its channel. A named event gets
 * `undefined`, which stands for the default one.
 */
function channelOf(name: string, definition: EventTypeMembers | undefined): Channel | undefined {
  const { event, setter } = definition ?? {};
  if (!event === !setter || typeof (event ?? setter) !== "string") {
    throw invalidAnnotation(
      `@${name} needs either an event or a setter.`,
      'Define it with { event: "click" } or { setter: "setListener", callback: "onClick" }.',
    );
  }
  return setter ? listenerChannel({ ...definition, setter }) : undefined;
}

/**
 * Defines an event decorator: for an event of the DOM or of an emitter, or for a callback of a
 * listener object that a source takes through a setter.
 *
 * @example
 * const OnScroll = defineEvent("OnScroll", { event: "scroll" });
 * const OnDone = defineEvent("OnDone", { setter: "setListener", callback: "onDone" });
 */
export function defineEvent(name: string, definition: EventDefinition): EventAnnotation {
  return createEventAnnotation({ name }, definition, keyFilterFor, channelOf(name, definition));
}

function listeningInjector(name: string, definition: EventTypeMembers): Injector<Members> {
  return {
    phase: "events",
    prepare(point) {
      if (point.kind !== "method") {
        throw invalidAnnotation(
          `@${name} carries EventType, but ${point.label} is no method.`,
          "Move it to a method.",
        );
      }
      const { value, source = value, ...options } = point.members;
      const members = { ...options, source, ...definition } as EventMembers;
      return handlerStep(point, members, keyFilterFor, channelOf(name, definition));
    },
  };
}

function withListeningCarriers(annotation: typeof BuiltInEventType): typeof BuiltInEventType {
  const onUseOfAnnotated: Definition["onUseOfAnnotated"] = (carrier, definition) => {
    if (!carrier.inject) {
      Object.assign(carrier, { inject: listeningInjector(carrier.name, definition) });
    }
  };
  Object.assign(definitions.get(annotation)!, { onUseOfAnnotated });
  return annotation;
}

/**
 * The meta-annotation in which an event annotation carries its definition. An annotation of your
 * own that carries it listens, with its `value` as the source, unless it has an injector. Its other
 * members are the options.
 *
 * @example
 * getAnnotation(OnClick, EventType); // { event: "click" }
 * defineAnnotation<{ value: string }>("onTap", { meta: [EventType({ event: "click" })] });
 */
export const EventType = /* @__PURE__ */ withListeningCarriers(BuiltInEventType);
