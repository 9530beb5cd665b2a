import { KEY_FIX, isKeyEvent, keyProblem } from "../../view/events/keys.js";
import type { Diagnostic } from "../diagnostic.js";
import { warningAt } from "../location.js";
import type { AnnotationModel, MemberModel } from "../scan/model.js";
import { itemsOf, textOf } from "../scan/value.js";
import { eventOf } from "./events.js";

const POINTER_EVENT =
  /^((dbl|aux)?click|contextmenu|wheel|(mouse|pointer)(down|up|move|over|out))$/;

/** Finds the names in a `key` option that no key has, and a `key` for an event that has none. */
export function checkKeys({ label }: MemberModel, annotation: AnnotationModel): Diagnostic[] {
  const event = eventOf(annotation);
  const keys = itemsOf(annotation.members.get("key"));
  if (keys[0] && textOf(keys[0]) && POINTER_EVENT.test(event ?? "")) {
    const problem = `${label} is never called, since a ${event} event has no key.`;
    const fix = "Remove key, and test event.shiftKey or the like in the handler.";
    return [warningAt(keys[0].node, "unknown-key", problem, fix)];
  }
  if (!isKeyEvent(event)) return [];
  return keys.flatMap((value) => {
    const written = textOf(value);
    const problem = written && keyProblem(written, label);
    return problem ? warningAt(value.node, "unknown-key", problem, KEY_FIX) : [];
  });
}
