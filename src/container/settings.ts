import type { SettingDependency } from "../annotation/dependency.js";
import { isPlainObject } from "../annotation/members.js";
import { copyValue, isObject } from "../bean/copy-value.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { booleanFromText, numberFromText } from "./setting-text.js";

/** Settings by name: a nested object, one with dotted keys, or `process.env`. */
export type SettingsSource = object;

function environmentName(name: string): string {
  return name
    .replace(/([a-z\d])(?=[A-Z])/g, "$1_")
    .replace(/\W/g, "_")
    .toUpperCase();
}

function own(source: unknown, key: string): unknown {
  return isObject(source) && Object.hasOwn(source, key) ? Reflect.get(source, key) : undefined;
}

/** The value in the last source that has the setting, and whether it is an environment's. */
export function findSetting(
  sources: readonly SettingsSource[],
  name: string,
): { value?: unknown; fromEnvironment?: boolean } {
  const variable = environmentName(name);
  for (const source of sources.toReversed()) {
    const paths = [[name], name.split("."), [variable]];
    for (const path of paths) {
      const value = path.reduce(own, source);
      if (value !== undefined) return { value, fromEnvironment: path[0] === variable };
    }
  }
  return {};
}

function namesIn(source: object, depth = 0): string[] {
  return Object.entries(source).flatMap(([key, value]) =>
    isPlainObject(value) && depth < 9 ? namesIn(value, depth + 1).map((n) => `${key}.${n}`) : key,
  );
}

function convert(value: unknown, type: string): unknown {
  if (typeof value === type) return value;
  if (typeof value === "string") {
    return (type === "number" ? numberFromText : booleanFromText)(value);
  }
  return type === "string" && value !== null && !isObject(value) ? `${value as number}` : undefined;
}

/** The value for a dependency on a setting, in its type. No message shows the value. */
export function settingFor(sources: readonly SettingsSource[], need: SettingDependency): unknown {
  const { setting: name } = need;
  const { value, fromEnvironment } = findSetting(sources, name);
  if (value === undefined) {
    if ("default" in need) return copyValue(need.default);
    const names = sources.flatMap((source) => namesIn(source));
    throw new BeanwireError(
      "MISSING_SETTING",
      `The setting "${name}" is missing.`,
      `${didYouMean(name, names)}Add it, or ${environmentName(name)}, to the container's ` +
        "settings, or give it a default.",
    );
  }
  const type = ["string", "number", "boolean"].find((candidate) =>
    [String, Number, Boolean].includes(need.type!)
      ? need.type!.name.toLowerCase() === candidate
      : typeof need.default === candidate,
  );
  if (type) {
    const converted = convert(value, type);
    if (converted !== undefined) return converted;
    throw new BeanwireError(
      "INVALID_VALUE",
      `The setting "${name}" is not a ${type}.`,
      type === "boolean" ? "Set it to true or false." : "Correct it, or its type.",
    );
  }
  if (typeof value !== "string") return copyValue(value);
  if (need.type && (need.type as unknown) !== Object) {
    const problem = `The setting "${name}" is text, where ${need.type.name} is declared.`;
    throw new BeanwireError("INVALID_VALUE", problem, "Take it in a setter that parses it.");
  }
  if (!fromEnvironment || (numberFromText(value) ?? booleanFromText(value)) === undefined) {
    return value;
  }
  throw new BeanwireError(
    "UNKNOWN_TYPE",
    `The setting "${name}" is text that may be meant as a number or boolean.`,
    `Name its type, as in @Value("${name}", { type: Number }) or setting("${name}", String).`,
  );
}
