// A decorator from elsewhere may use a class before all its annotations have taken effect.
import { decorations } from "../../interop/reflect/replacements.js";
import type { AnnotatedElement } from "./annotation-types.js";
import { type Site, withOwner } from "./decorator-modes.js";
import { type AnnotationRecord, appliedTooLate, inUse, recordedAt } from "./records.js";

function wasCheckedInTime({ definition }: AnnotationRecord): boolean {
  return !!definition.inject && !!definition.valueHandling;
}

/**
 * Refuses an injecting annotation if its class's plan was already made without it. One that may
 * have been applied by hand gets only a warning, since the program may work as it is.
 */
export function checkInTime(annotation: string, element: AnnotatedElement): void {
  // Standard decorators on members all take effect together, so checking one is enough.
  if (!element.owner && recordedAt(element as Site).some(wasCheckedInTime)) return;
  const isStandard = !!element.context;
  withOwner(element, (owner) => {
    const used = inUse.get(owner.prototype as object);
    if (!used || used.some(({ site }) => site === element)) return;
    const error = appliedTooLate(annotation, owner);
    if (isStandard || decorations.isDecorating) throw error;
    console.warn(error.message);
  });
}
