import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import type { Model } from "../scan/model.js";

const SETTING_TYPES = ["String", "Number", "Boolean"];

/** Finds a `@Value` whose `type` is not the primitive that its member declares. */
export function checkSettings(model: Model): Diagnostic[] {
  return annotatedElements(model).flatMap((element) => {
    const given = findBuiltIn(element, "Value")?.members.get("type");
    if (given?.kind !== "global" || !SETTING_TYPES.includes(given.name)) return [];
    const [declared, gives] = [element.takes(), given.name.toLowerCase()];
    if (declared?.kind !== "primitive" || declared.name === gives) return [];
    const message = `${element.label} takes ${declared.name}, but its setting is read as ${gives}.`;
    return errorAt(given.node, "type-mismatch", message, "Correct the type or the declaration.");
  });
}
