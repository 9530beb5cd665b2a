// A setting that is a list or an object becomes specs, and is then converted like a value that is
// written in the file.
import { entriesOf, itemsOf } from "../../settings/convert-setting.js";
import type { FoundSetting } from "../../settings/find-setting.js";
import { scalarText } from "../../settings/text-types.js";
import { quote } from "../problems.js";
import type { Place } from "../source.js";
import { Misfit } from "./misfit.js";
import type { ListSpec, MapSpec, ValueSpec } from "./value-specs.js";

/** A setting, or an item of one, as a spec. */
function specOfSetting(
  { value, isText, spelling }: FoundSetting,
  place: Place,
  template: string,
): ValueSpec {
  const text = value instanceof URL ? undefined : (spelling ?? scalarText(value));
  if (text === undefined) {
    return { kind: "setting", place, value, named: undefined, template, isShared: true };
  }
  const literal = isText && typeof value === "string" ? undefined : value;
  return { kind: "text", place, text, literal, type: undefined, template };
}

/** The items of a list, of JSON text or of text with commas. */
export function listOfSetting(value: unknown, place: Place, template: string): ListSpec {
  const items = itemsOf({ value, isText: false })?.map((item) =>
    specOfSetting(item, place, template),
  );
  if (items) return { kind: "list", place, type: undefined, items };
  const problem = `the value of ${quote(template)} is not a list, a JSON array or text with commas.`;
  throw new Misfit(place, problem, "Correct the setting.");
}

/** The entries of an object, a map or JSON text, if the value is one. */
export function mapOfSetting(value: unknown, place: Place, template: string): MapSpec | undefined {
  const specOf = (item: unknown): ValueSpec =>
    specOfSetting({ value: item, isText: false }, place, template);
  const entries = entriesOf(value)?.map(([key, item]) => [specOf(key), specOf(item)] as const);
  return entries && { kind: "map", place, type: undefined, entries };
}
