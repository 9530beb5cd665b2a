// A default such as a list or a date tells how to read text. It does not tell that the member takes
// nothing else: CORS origins may be a list of names and patterns, or `false`.
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { isObject } from "../core/is-object.js";
import { type SettingGoal, convertSetting } from "./convert-setting.js";
import type { FoundSetting } from "./find-setting.js";

function hasOnlyExample({ type = Object, default: example }: SettingGoal): boolean {
  return type === Object && (isObject(example) || typeof example === "bigint");
}

function isListOfFlags(example: unknown): boolean {
  return Array.isArray(example) && typeof example[0] === "boolean";
}

/** The setting in the goal's type. A value that is no text need not be of its default's kind. */
export function convertFound(found: FoundSetting, name: string, goal: SettingGoal): unknown {
  const { value } = found;
  if (typeof value === "string" || !hasOnlyExample(goal)) return convertSetting(found, name, goal);
  if (value === null || (typeof value === "boolean" && !isListOfFlags(goal.default))) return value;
  try {
    return convertSetting(found, name, goal);
  } catch (error) {
    if (!(error instanceof BeanwireError) || found.isText) throw error;
    warnOnce(
      `The setting "${name}" is of another kind than its default, and is used as it is. ` +
        "Correct it, or give it a type or a schema.",
    );
    return value;
  }
}
