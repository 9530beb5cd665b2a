import { type Schema, type SchemaResult, askSchema, issuePath } from "../core/annotation/schema.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { FoundSetting } from "./find-setting.js";
import { chooseReadings, withReadings } from "./readings.js";

/** What the schema answers for the setting `name`. */
export function askSettingSchema(schema: Schema, value: unknown, name: string): SchemaResult {
  return askSchema(schema, value, `the setting "${name}"`);
}

function askWithReadings(schema: Schema, data: unknown, name: string): SchemaResult {
  return chooseReadings(data, (value) => askSettingSchema(schema, value, name));
}

/** Whether the schema refuses the list or object as such, and not for one of its parts. */
export function refusesAsWhole(schema: Schema, value: unknown, name: string): boolean {
  const { issues } = askSettingSchema(schema, value, name);
  if (!issues || issues.some(({ path }) => path?.length)) return false;
  return !!askWithReadings(schema, withReadings(value), name).issues;
}

/** The schema's output for the setting. */
export function applySettingSchema(schema: Schema, found: FoundSetting, name: string): unknown {
  const first = askSettingSchema(schema, found.value, name);
  if (!first.issues) return first.value;
  const { issues, value } = askWithReadings(
    schema,
    withReadings(found.value, found.spelling),
    name,
  );
  if (!issues) return value;
  const paths = new Set(issues.map((issue) => issuePath(issue).join(".")).filter(Boolean));
  const where = paths.size > 0 ? ` at ${[...paths].join(", ")}` : "";
  throw new BeanwireError(
    "INVALID_VALUE",
    `The setting "${name}" does not fit its schema${where}.`,
    "Correct it. The schema's own messages, which may quote it, are in this error's cause.",
    { cause: issues },
  );
}
