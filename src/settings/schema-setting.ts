import { type Schema, type SchemaResult, askSchema, issuePath } from "../core/annotation/schema.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import {
  booleanFromText,
  collectionFromJson,
  isBrokenJson,
  numberFromText,
  splitAtCommas,
} from "./text-types.js";

/** What the schema answers for the setting `name`. */
export function askSettingSchema(schema: Schema, value: unknown, name: string): SchemaResult {
  return askSchema(schema, value, `the setting "${name}"`);
}

/** What else the text could stand for. A schema does not tell its type, so each is tried. */
export function readingsOf(text: string): unknown[] {
  const parsers: ((text: string) => unknown)[] = [numberFromText, booleanFromText];
  const items = isBrokenJson(text) ? undefined : splitAtCommas(text);
  const json = collectionFromJson(text);
  const lists = json ? [json] : [items, ...parsers.map((parse) => items?.map(parse))];
  return [...parsers.map((parse) => parse(text)), ...lists].filter(
    (reading) => ![reading].flat().includes(undefined),
  );
}

/** The schema's output for the setting. */
export function applySettingSchema(schema: Schema, value: unknown, name: string): unknown {
  const { issues, value: output } = askSettingSchema(schema, value, name);
  if (!issues) return output;
  for (const reading of typeof value === "string" ? readingsOf(value) : []) {
    const result = askSettingSchema(schema, reading, name);
    if (!result.issues) return result.value;
  }
  const paths = new Set(issues.map((issue) => issuePath(issue).join(".")).filter(Boolean));
  const where = paths.size > 0 ? ` at ${[...paths].join(", ")}` : "";
  throw new BeanwireError(
    "INVALID_VALUE",
    `The setting "${name}" does not fit its schema${where}.`,
    "Correct it. The schema's own messages, which may quote it, are in this error's cause.",
    { cause: issues },
  );
}
