import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { type Value, isAbsent, textOf } from "../scan/value.js";
import type { Need } from "./need.js";

/** A class of the platform or a list of one. Anything else may be a schema, which may have a default. */
function isPlainType(type: Value | undefined): boolean {
  if (type?.kind === "array") return type.items.length === 1 && isPlainType(type.items[0]);
  return isAbsent(type) || type?.kind === "global";
}

/** Whether the need is for a named setting that is sure to have no default. */
export function isRequiredSetting(model: Model, { written, node }: Need): boolean {
  const given = written ?? (ts.isExpression(node) ? model.evaluate(node) : undefined);
  if (given?.kind === "call") {
    const [name, type] = given.arguments;
    return given.callee === "setting" && textOf(name) !== undefined && isPlainType(type);
  }
  if (given?.kind !== "annotation" || !given.annotation.hasAllMembers) return false;
  const { members } = given.annotation;
  const hasOptions = [...members.keys()].some((key) => key !== "name" && key !== "type");
  return (
    !hasOptions && textOf(members.get("name")) !== undefined && isPlainType(members.get("type"))
  );
}
