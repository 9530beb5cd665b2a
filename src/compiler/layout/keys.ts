import { KEY_FIX, isKeyEvent, keyProblem } from "../../view/keys.js";
import type { Diagnostic } from "../diagnostic.js";
import { eventOf } from "./events.js";
import { warningAt } from "../location.js";
import type { AnnotationModel, MemberModel } from "../scan/model.js";
import { itemsOf, textOf } from "../scan/value.js";

/** Finds the names in a `key` option that no key has. */
export function checkKeys({ label }: MemberModel, annotation: AnnotationModel): Diagnostic[] {
  if (!isKeyEvent(eventOf(annotation))) return [];
  return itemsOf(annotation.members.get("key")).flatMap((value) => {
    const written = textOf(value);
    const problem = written && keyProblem(written, label);
    return problem ? warningAt(value.node, "unknown-key", problem, KEY_FIX) : [];
  });
}
