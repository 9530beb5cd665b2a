// An attribute's text is read by the parsers that read a setting's. A test holds the results equal.
import { classOf } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import type { Schema } from "../core/annotation/schema.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { isSchema } from "../settings/setting-target.js";
import {
  type Kind,
  TEXT_TYPES,
  booleanFromText,
  collectionFromJson,
  isBrokenJson,
  numberFromText,
  scalarText,
  splitAtCommas,
} from "../settings/text-types.js";

/** Names the attribute for a failure. It is called only then, since describing an element is slow. */
type Where = () => string;

/** The class of a value. That of a list is `[Item]`, by its first item. */
export function typeOfValue(value: unknown): unknown {
  if (Array.isArray(value)) return [typeOfValue(value[0])];
  return value === undefined || value === null ? undefined : classOf(Object(value) as object);
}

function misfit(where: Where, noun: string, cause?: unknown): BeanwireError {
  const problem = `The attribute ${where()} is not ${noun}.`;
  return new BeanwireError("INVALID_VALUE", problem, "Correct it, or its type.", { cause });
}

/** A schema does not tell its type, so it is offered each thing that the value can stand for. */
function bySchema(schema: Schema, readings: readonly unknown[], where: Where): unknown {
  let firstIssues: unknown;
  for (const reading of readings.filter((one) => one !== undefined)) {
    const result = schema["~standard"].validate(reading);
    if ("then" in result) throw misfit(where, "for an async schema");
    if (!result.issues) return result.value;
    firstIssues ??= result.issues;
  }
  throw misfit(where, "what its schema takes", firstIssues);
}

/** The JSON that the text is, or else its items between commas. */
function collectionIn(text: string): unknown {
  return collectionFromJson(text) ?? (isBrokenJson(text) ? undefined : splitAtCommas(text));
}

/** The text, or an item of its JSON, in the type. With no type, it stays as it is. */
export function convert(value: unknown, type: unknown, where: Where): unknown {
  if (!type) return value;
  const text = scalarText(value);
  const collection = text === undefined ? value : collectionIn(text);
  if (isSchema(type)) {
    const scalars = text ? [numberFromText(text), booleanFromText(text)] : [];
    return bySchema(type, [value, ...scalars, collection], where);
  }
  if (Array.isArray(type) || type === Array) {
    if (!Array.isArray(collection)) throw misfit(where, "a list");
    return collection.map((item) =>
      convert(item, (type as unknown[])[0], () => `${where()}, in an item,`),
    );
  }
  if (type === Object && isPlainObject(collection)) return collection;
  const textType = TEXT_TYPES.get(type as Kind);
  const converted = text === undefined ? undefined : textType?.parse(text);
  if (converted !== undefined) return converted;
  throw misfit(where, textType?.noun ?? `of the type ${(type as Kind).name}`);
}
