import { classOf } from "../core/annotation/class.js";
import { isPlainObject } from "../core/annotation/members.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { warnOnce } from "../core/errors/warn-once.js";
import type { FoundSetting } from "./find-setting.js";
import { applySettingSchema } from "./schema-setting.js";
import { isSchema, isSettingTarget } from "./setting-target.js";
import { spellingAt } from "./sources.js";
import {
  type Kind,
  TEXT_TYPES,
  booleanFromText,
  collectionFromJson,
  isBrokenJson,
  looksLike,
  scalarText,
  splitAtCommas,
} from "./text-types.js";

/** What is known of the place that a setting goes to. */
export interface SettingGoal {
  /** The type that is named or declared. */
  readonly type?: unknown;
  /** The default value. Its type is used if there is no `type`, and so is that of its items. */
  readonly default?: unknown;
  /** The declared type has `| null`. */
  readonly takesNull?: boolean;
}

function kindOf(value: unknown): Kind | undefined {
  return value === undefined || value === null ? undefined : classOf(Object(value) as object);
}

/** The type that all items of the example have, if they have one. */
function itemGoalOf(example: unknown): SettingGoal {
  const isCollection = Array.isArray(example) || example instanceof Set || example instanceof Map;
  const [kind, ...others] = new Set(isCollection ? [...example.values()].map(kindOf) : []);
  return others.length === 0 && TEXT_TYPES.has(kind) ? { type: kind } : {};
}

function invalidSetting(name: string, noun: string): BeanwireError {
  const problem = `The setting "${name}" is not ${noun}.`;
  return new BeanwireError("INVALID_VALUE", problem, "Correct it, or its type.");
}

/** The items of a list, of JSON text or of text with commas. A lone number is a list of one. */
export function itemsOf(found: FoundSetting): FoundSetting[] | undefined {
  const { value } = found;
  const list = (typeof value === "string" && collectionFromJson(value)) || value;
  if (Array.isArray(list) || list instanceof Set) {
    const isText = found.isText && list === value;
    return [...(list as unknown[])].map((item, index) => ({
      value: item,
      isText,
      spelling: spellingAt(list, `${index}`),
    }));
  }
  if (typeof list !== "string") return scalarText(list) === undefined ? undefined : [found];
  if (isBrokenJson(list)) return undefined;
  return splitAtCommas(list).map((item) => ({ value: item, isText: true }));
}

/** The entries of a map, of a plain object or of JSON text. */
export function entriesOf(value: unknown): [unknown, unknown][] | undefined {
  const map = typeof value === "string" ? collectionFromJson(value) : value;
  if (map instanceof Map) return [...map];
  return isPlainObject(map) ? Object.entries(map) : undefined;
}

function asList(found: FoundSetting, name: string, goal: SettingGoal): unknown[] {
  const items = itemsOf(found);
  if (!items) throw invalidSetting(name, "a list, a JSON array or text with commas");
  return items.map((item, index) => convertSetting(item, `${name}[${index}]`, goal));
}

function asMap(found: FoundSetting, name: string, goal: SettingGoal): Map<unknown, unknown> {
  const entries = entriesOf(found.value);
  if (!entries) throw invalidSetting(name, "a map or an object");
  return new Map(
    entries.map(([key, value]) => [
      key,
      convertSetting({ value, isText: false }, `${name}.${String(key)}`, goal),
    ]),
  );
}

function unknownType(name: string): BeanwireError {
  // The message does not say which type the text looks like: that would reveal something of a
  // password, and suggest the wrong fix.
  const [, list, index] = /^(.*?)(\[\d+\])?$/s.exec(name)!;
  const as = (type: string): string => (index ? `[${type}]` : type);
  return new BeanwireError(
    "UNKNOWN_TYPE",
    `The setting "${name}" is text, and nothing tells whether it is to stay text.`,
    `Name its type, as in @Value("${list}", { type: ${as("String")} }) or ` +
      `setting("${list}", ${as("String")}); or else type: ${as("Number")} or ${as("Boolean")}.`,
  );
}

function asItIs({ value, isText }: FoundSetting, name: string, declared: unknown): unknown {
  if (typeof value !== "string") return value;
  // Compilers record `Object` for interfaces and unions.
  if (typeof declared === "function" && declared !== Object) {
    const problem = `The setting "${name}" is text, where ${declared.name} is declared.`;
    throw new BeanwireError("INVALID_VALUE", problem, "Give it a schema, or parse it in a setter.");
  }
  if (isText && looksLike(value)) throw unknownType(name);
  // `off` and `no` may well be meant as text, but as text they count as true.
  if (isText && booleanFromText(value) === false) warnOnce(unknownType(name).message);
  return value;
}

/** The setting in the goal's type. No message shows the value. */
export function convertSetting(found: FoundSetting, name: string, goal: SettingGoal): unknown {
  const { value } = found;
  if (value === null && goal.takesNull) return null;
  const isNamed = isSettingTarget(goal.type) || [Array, Set, Map].includes(goal.type as never);
  const type: unknown = isNamed ? goal.type : kindOf(goal.default);
  if (isSchema(type)) return applySettingSchema(type, found, name);
  if (Array.isArray(type)) return asList(found, name, { type: type[0] });
  if (type === Array) return asList(found, name, itemGoalOf(goal.default));
  if (type === Set) return new Set(asList(found, name, itemGoalOf(goal.default)));
  if (type === Map) return asMap(found, name, itemGoalOf(goal.default));
  const textType = TEXT_TYPES.get(type as Kind);
  if (!textType) return asItIs(found, name, goal.type);
  if (Object(value) instanceof (type as DateConstructor)) return value;
  const text = found.spelling ?? scalarText(value);
  const converted = text === undefined ? undefined : textType.parse(text);
  if (converted !== undefined) return converted;
  if (value !== null && value !== "") throw invalidSetting(name, textType.noun);
  const problem = `The setting "${name}" is not ${textType.noun}: it is empty.`;
  const fix = "Give it a value, or remove it: a default applies only where it is absent.";
  throw new BeanwireError("INVALID_VALUE", problem, fix);
}
