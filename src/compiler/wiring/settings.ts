import { ts } from "ts-morph";
import type { Model } from "../scan/model.js";
import { type Value, isAbsent, textOf } from "../scan/value.js";
import type { Need } from "./need.js";

/** A class of the platform or a list of one. Anything else may be a schema, which may have a default. */
function isPlainType(type: Value | undefined): boolean {
  if (type?.kind === "array") return type.items.length === 1 && isPlainType(type.items[0]);
  return isAbsent(type) || type?.kind === "global";
}

interface WrittenSetting {
  readonly name: string | undefined;
  readonly isRequired: boolean;
}

/** The setting that the need is for, unless a schema may stand between them. */
function settingOf(model: Model, { shape, written, node }: Need): WrittenSetting | undefined {
  if (shape !== "setting") return undefined;
  const given = written ?? (ts.isExpression(node) ? model.evaluate(node) : undefined);
  if (given?.kind === "call") {
    const [name, second] = given.arguments;
    const isRequired = isPlainType(second);
    const isPlain = given.callee === "setting" && (isRequired || second?.kind === "literal");
    return isPlain ? { name: textOf(name), isRequired } : undefined;
  }
  if (given?.kind !== "annotation" || !given.annotation.hasAllMembers) return undefined;
  const { members } = given.annotation;
  const isRequired = [...members.keys()].every((key) => key === "name" || key === "type");
  return isPlainType(members.get("type"))
    ? { name: textOf(members.get("name")), isRequired }
    : undefined;
}

/** The name of the setting that the need is for, if no schema reads it. */
export function plainSettingOf(model: Model, need: Need): string | undefined {
  return settingOf(model, need)?.name;
}

/** The same, if it is sure to have no default. */
export function requiredSettingOf(model: Model, need: Need): string | undefined {
  const setting = settingOf(model, need);
  return setting?.isRequired ? setting.name : undefined;
}
