// What the source shows of an event annotation.
import { getAnnotation } from "../../core/annotation/reflection.js";
import { EventType } from "../../view/events/define-event.js";
import * as events from "../../view/events/events.js";
import { isBuiltIn } from "../scan/annotations.js";
import type { AnnotationModel, DefinitionModel } from "../scan/model.js";
import { annotationsIn, isAbsent, textOf } from "../scan/value.js";

/** The `EventType` through which an annotation of the user's listens, if it does. */
export function listeningTypeOf({ origin, options }: DefinitionModel): AnnotationModel | undefined {
  const meta = options.get("meta");
  if (origin !== "defineAnnotation" || !meta || !isAbsent(options.get("inject"))) return undefined;
  return annotationsIn(meta).find((use) => isBuiltIn(use, "EventType"));
}

/** The name of the event that the annotation listens for, if it is known. */
export function eventOf({ definition, members }: AnnotationModel): string | undefined {
  const { origin, name, options, hasAllOptions } = definition;
  if (origin === "defineEvent") {
    return hasAllOptions && options.size === 1 ? textOf(options.get("event")) : undefined;
  }
  if (origin !== "built-in") return textOf(listeningTypeOf(definition)?.members.get("event"));
  const builtIn = (events as Record<string, object | undefined>)[name];
  return (
    (builtIn && getAnnotation(builtIn as never, EventType)?.event) ?? textOf(members.get("event"))
  );
}
