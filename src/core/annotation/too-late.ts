// A decorator from elsewhere may use a class before all its annotations have taken effect.
import { decorations } from "../../interop/reflect/replacements.js";
import type { AnnotatedElement } from "./annotation-types.js";
import { withOwner } from "./decorator-modes.js";
import { appliedTooLate, inUse } from "./records.js";

/** The metadata of the classes that have a check waiting for their first instance. */
const watched = /* @__PURE__ */ new WeakSet<object>();

/**
 * Refuses an injecting annotation if its class's plan was already made without it. One that may
 * have been applied by hand gets only a warning, since the program may work as it is.
 */
export function checkInTime(annotation: string, element: AnnotatedElement): void {
  if (!element.owner) {
    // Standard decorators on members all take effect together, so checking one is enough.
    const { metadata } = element.context!;
    if (watched.has(metadata)) return;
    watched.add(metadata);
  }
  withOwner(element, (owner) => {
    const used = inUse.get(owner.prototype as object);
    if (!used || used.some(({ site }) => site === element)) return;
    const error = appliedTooLate(annotation, owner);
    if (element.context || decorations.isDecorating) throw error;
    console.warn(error.message);
  });
}
