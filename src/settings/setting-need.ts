import { invalidAnnotation } from "../core/annotation/create-annotation.js";
import { isPlainObject } from "../core/annotation/members.js";
import type { SettingDependency } from "../core/dependency.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import { type SettingGoal, convertSetting } from "./convert-setting.js";
import { convertFound } from "./example-default.js";
import { findSetting } from "./find-setting.js";
import { gatherSection, sectionKeys } from "./gather-section.js";
import { findSettingFor } from "./indexed-list.js";
import { nearestSetting } from "./nearest-setting.js";
import { askSettingSchema, refusesAsWhole } from "./schema-setting.js";
import { Secrets } from "./secrets.js";
import { isSchema, isSettingTarget } from "./setting-target.js";
import type { SettingsSource } from "./sources.js";
import { variableName } from "./spelling.js";
import { warnOfUnreadOverrides } from "./unread-override.js";

/**
 * A need that brings the code to read its setting and to keep it out of messages, so that a program
 * with no settings bundles neither.
 */
export interface ReadableSetting extends SettingDependency {
  readonly read: (sources: readonly SettingsSource[], need: SettingDependency) => unknown;
  readonly Secrets: typeof Secrets;
}

/** The setting as an object that its source spells with dotted keys, where an object is wanted. */
function readDottedKeys(
  sources: readonly SettingsSource[],
  need: SettingDependency,
): { value: unknown } | undefined {
  const { setting: name, type, default: example } = need;
  const isMap = (type as unknown) === Map || example instanceof Map;
  const isUntyped = (!type || (type as unknown) === Object) && !("default" in need);
  if (!isSchema(type) && !isMap && !isUntyped && !isPlainObject(example)) return undefined;
  const value = gatherSection(sources, name, example, (found, path, inner) =>
    isSchema(type) || isMap ? found.value : convertSetting(found, path, { default: inner }),
  );
  if (!value) return undefined;
  // If the schema for `log` refuses an object as such, `log.file` is an unrelated setting.
  if (isSchema(type) && refusesAsWhole(type, value, name)) return undefined;
  warnOfUnreadOverrides(sources, name, value, (source) => sectionKeys(source, name).length > 0);
  return { value: convertSetting({ value, isText: false }, name, need) };
}

function read(sources: readonly SettingsSource[], need: SettingDependency): unknown {
  const { setting: name, type } = need;
  const found = findSettingFor(sources, name, need);
  if (found) {
    warnOfUnreadOverrides(sources, name, found.value, (source) => findSetting([source], name));
    return convertFound(found, name, need);
  }
  const section = readDottedKeys(sources, need);
  if (section) return section.value;
  if ("default" in need) return need.default;
  // A schema may have a default of its own, or allow the setting to be absent.
  const result = isSchema(type) ? askSettingSchema(type, undefined, name) : undefined;
  if (result && !result.issues) return result.value;
  throw new BeanwireError(
    "MISSING_SETTING",
    `The setting "${name}" is missing.`,
    `${nearestSetting(sources, name)}Add it, or ${variableName(name)}, to the container's ` +
      "settings, or give it a default.",
  );
}

/** The need for a setting. Every need for one is made here, or brings another reader. */
export function settingNeed(name: string, goal: SettingGoal): ReadableSetting {
  if (Array.isArray(goal.type) && !isSettingTarget(goal.type)) {
    const problem = `The type of the setting "${name}" is not a list of one known type.`;
    throw invalidAnnotation(problem, "Write it like [Number], or use a schema.");
  }
  return { ...goal, setting: name, read, Secrets } as ReadableSetting;
}
