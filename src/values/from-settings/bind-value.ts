// Converts a single value of the settings for the shape that it fills.
import { classOf } from "../../core/annotation/class.js";
import { isPlainObject } from "../../core/annotation/members.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { isObject } from "../../core/is-object.js";
import { convertSetting } from "../../settings/convert-setting.js";
import type { FoundSetting } from "../../settings/find-setting.js";
import { type Node, settingOf, standsHere } from "../../settings/settings-tree.js";
import { TEXT_TYPES, looksLike } from "../../settings/text-types.js";
import { strictlyTyped } from "../setting-member.js";
import { type Shape, goalOf, isUntyped, takesKeys } from "./shape.js";

/** The error for a single value that stands where a section should. */
export function notAnObject(name: string): BeanwireError {
  const problem = `The setting "${name}" is not an object.`;
  return new BeanwireError("INVALID_VALUE", problem, "Give it keys, or JSON text.");
}

/** `@Value`, which the usual advice names, would not help here. */
function withOwnAdvice(
  { code, problem }: BeanwireError,
  name: string,
  shape: Shape,
): BeanwireError {
  const fix =
    shape.collection === Array
      ? "Give its list an initial item, or class-transformer's @Type, or use binders."
      : "Give its property an initial value, or the value decorator a schema. " +
        `If it is required, give fromSettings a member such as setting("${name}", Number).`;
  return new BeanwireError(code, problem, fix);
}

/** The value that this one overrides, if its source has types and it shows what the text is. */
function overriddenExample({ value, isText }: FoundSetting, { name, entries }: Node): unknown {
  if (!isText || typeof value !== "string") return undefined;
  const settings = entries.filter(standsHere).map((entry) => settingOf(entry, name));
  const example = settings.findLast((each) => !each.isText)?.value;
  const type = TEXT_TYPES.get(classOf(Object(example) as object));
  return type?.parse(value) === undefined ? undefined : example;
}

/** The setting in the shape's type. With `isLenient`, `null` and text of no known type pass. */
export function bindValue(
  found: FoundSetting,
  node: Node,
  shape: Shape,
  isLenient: boolean,
): unknown {
  const { name } = node;
  const { route, declared, initial } = shape;
  if (found.value === null && isLenient) return null;
  if (route?.converts) {
    // Only checked: the route's `@Type` converts the value when it is written.
    strictlyTyped(found.value, name, route, declared ?? classOf(Object(initial) as object));
    return found.value;
  }
  if (takesKeys(shape) && typeof found.value !== "object") throw notAnObject(name);
  const goal = isUntyped(shape) ? { default: overriddenExample(found, node) } : goalOf(shape);
  try {
    return convertSetting(found, name, goal);
  } catch (error) {
    if (!(error instanceof BeanwireError) || error.code !== "UNKNOWN_TYPE") throw error;
    if (!isLenient) throw withOwnAdvice(error, name, shape);
    warnOnce(
      `The setting "${name}" is left as text, since nothing tells its type. Give it an initial value.`,
    );
    return found.value;
  }
}

function holdsNumberOrBoolean(value: unknown): boolean {
  if (typeof value === "string") return !!looksLike(value);
  return isObject(value) && Object.values(value).some(holdsNumberOrBoolean);
}

/** Warns of a list of objects with no class, in which `insecure=false` would stay truthy text. */
export function warnOfUntypedItems(
  { value, isText }: FoundSetting,
  name: string,
  shape: Shape,
): void {
  if (!isText || !Array.isArray(value) || shape.route?.converts) return;
  if (!value.filter(isPlainObject).some(holdsNumberOrBoolean)) return;
  warnOnce(
    `What the items of "${name}" hold is left as text, since nothing tells their class. ` +
      "Give the list an initial item or a @Type, or the value decorator a schema.",
  );
}
