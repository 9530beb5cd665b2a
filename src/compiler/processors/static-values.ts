import { membersOf } from "../scan/annotations.js";
import type { AnnotationModel } from "../scan/model.js";
import type { Value } from "../scan/value.js";
import type { StaticValue } from "./processor.js";

function staticRecord(values: ReadonlyMap<string, Value>): Record<string, StaticValue> {
  return Object.fromEntries([...values].map(([name, value]) => [name, staticValue(value)]));
}

function staticValue(value: Value): StaticValue {
  if (value.kind === "literal" && typeof value.value !== "bigint") return value.value;
  if (value.kind === "array") return value.items.map(staticValue);
  if (value.kind === "object") return staticRecord(value.properties);
  if (value.kind === "class") return { $class: value.class.name };
  if (value.kind !== "annotation") return { $source: value.node.getText() };
  const { annotation } = value;
  return { $annotation: annotation.definition.name, members: staticMembers(annotation) };
}

/** An annotation's members and defaults as plain data. */
export function staticMembers(annotation: AnnotationModel): Record<string, StaticValue> {
  return staticRecord(membersOf(annotation));
}
