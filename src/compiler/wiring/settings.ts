import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { type Value, isAbsent, textOf } from "../scan/value.js";
import type { Need } from "./need.js";

/** A class of the platform or a list of one. Anything else may be a schema, which may have a default. */
function isPlainType(type: Value | undefined): boolean {
  if (type?.kind === "array") return type.items.length === 1 && isPlainType(type.items[0]);
  return isAbsent(type) || type?.kind === "global";
}

/** The name of the setting that the need is for, if it is sure to have no default. */
export function requiredSettingOf(
  model: Model,
  { shape, written, node }: Need,
): string | undefined {
  if (shape !== "setting") return undefined;
  const given = written ?? (ts.isExpression(node) ? model.evaluate(node) : undefined);
  if (given?.kind === "call") {
    const [name, second] = given.arguments;
    return given.callee === "setting" && isPlainType(second) ? textOf(name) : undefined;
  }
  if (given?.kind !== "annotation" || !given.annotation.hasAllMembers) return undefined;
  const { members } = given.annotation;
  const hasOption = [...members.keys()].some((key) => key !== "name" && key !== "type");
  const isRequired = !hasOption && isPlainType(members.get("type"));
  return isRequired ? textOf(members.get("name")) : undefined;
}
