import type { Diagnostic } from "../diagnostic.js";
import { errorAt } from "../location.js";
import { findBuiltIn } from "../scan/annotations.js";
import { annotatedElements } from "../scan/elements.js";
import type { Model } from "../scan/model.js";
import type { Value } from "../scan/value.js";

const SETTING_TYPES = ["string", "number", "boolean"];
const OPTIONS = [
  ["type", "setting is read as"],
  ["default", "default is a"],
] as const;

/** The primitive that the option makes a setting: `type` by its name, `default` by its value. */
function primitiveOf(option: Value | undefined): string | undefined {
  if (option?.kind === "literal") return typeof option.value;
  return option?.kind === "global" ? option.name.toLowerCase() : undefined;
}

/** Finds a `@Value` whose `type` or `default` is not the primitive that its member declares. */
export function checkSettings(model: Model): Diagnostic[] {
  return annotatedElements(model).flatMap((element) =>
    OPTIONS.flatMap(([name, verb]) => {
      const option = findBuiltIn(element, "Value")?.members.get(name);
      const gives = primitiveOf(option);
      if (!option || !gives || !SETTING_TYPES.includes(gives)) return [];
      const declared = element.takes();
      if (declared?.kind !== "primitive" || declared.name === gives) return [];
      const message = `${element.label} takes ${declared.name}, but its ${verb} ${gives}.`;
      const fix = `Correct the ${name} or the declaration.`;
      return errorAt(option.node, "type-mismatch", message, fix);
    }),
  );
}
