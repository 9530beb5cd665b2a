import { type Schema, type SchemaResult, issuePath } from "../annotation/schema.js";
import { BeanwireError, userFailure } from "../errors/beanwire-error.js";
import {
  booleanFromText,
  collectionFromJson,
  isBrokenJson,
  numberFromText,
  splitAtCommas,
} from "./text-types.js";

/** What the schema answers. Its own error may quote the value, so that is only the cause. */
export function askSchema(schema: Schema, value: unknown, name: string): SchemaResult {
  let result;
  try {
    result = schema["~standard"].validate(value);
  } catch (error) {
    throw userFailure("INVALID_VALUE", `The schema of the setting "${name}"`, error, true);
  }
  if (!("then" in result)) return result;
  result.then(undefined, () => {});
  const problem = `The schema of the setting "${name}" is async, or it threw.`;
  throw new BeanwireError("INVALID_VALUE", problem, "Use a sync one that reports issues.");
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
  const { issues, value: output } = askSchema(schema, value, name);
  if (!issues) return output;
  for (const reading of typeof value === "string" ? readingsOf(value) : []) {
    const result = askSchema(schema, reading, name);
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
