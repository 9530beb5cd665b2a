// The environment has no lists, so one may be written item by item: `HOSTS_0`, `HOSTS_1` and so on.
import { warnOnce } from "../core/errors/warn-once.js";
import type { SettingGoal } from "./convert-setting.js";
import { type FoundSetting, findSetting } from "./find-setting.js";
import { keyIndexOf } from "./key-index.js";
import { refusesAsWhole } from "./schema-setting.js";
import { keysUnder } from "./sections.js";
import { isSchema } from "./setting-target.js";
import { type SettingsSource, valueAt } from "./sources.js";
import { variableName } from "./spelling.js";

function warnOfItem(name: string, index: string, fix: string): void {
  warnOnce(`${variableName(`${name}.${index}`)} is not read as an item of "${name}". ${fix}`);
}

function indexedList(source: SettingsSource, name: string): FoundSetting | undefined {
  const items: FoundSetting[] = [];
  for (let index = 0; ; index++) {
    const item = findSetting([source], `${name}.${index}`);
    if (!item) break;
    items.push(item);
  }
  for (const { key } of keysUnder([source], name)) {
    const startsWithIndex = /^\d+(_|$)/.test(key);
    const wasRead = Number(key) < items.length;
    if (startsWithIndex && !wasRead) {
      warnOfItem(name, key, `Set ${variableName(name)} to the whole list, with commas or as JSON.`);
    }
  }
  if (items.length === 0) return undefined;
  return { value: items.map(({ value }) => value), isText: items.some(({ isText }) => isText) };
}

function isList(value: unknown): boolean {
  return Array.isArray(value) || value instanceof Set;
}

/** As `findSetting`, but where the goal may be a list, a source may also give it item by item. */
export function findSettingFor(
  sources: readonly SettingsSource[],
  name: string,
  goal: SettingGoal,
  indexOf = keyIndexOf,
): FoundSetting | undefined {
  const { type } = goal;
  const found = findSetting(sources, name, indexOf);
  const isUntyped = !type || type === Object;
  const mayBeList = isUntyped
    ? isList(goal.default ?? found?.value)
    : isList(type) || type === Array || type === Set || isSchema(type);
  if (!mayBeList && !(isUntyped && goal.default === undefined)) return found;
  for (const source of sources.toReversed()) {
    if (!mayBeList && valueAt(source, variableName(`${name}.0`)) === undefined) continue;
    if (findSetting(sources.slice(sources.indexOf(source)), name, indexOf)) break;
    if (!mayBeList) {
      // With nothing to show that a list is wanted, the variable may be meant for something else.
      warnOfItem(name, "0", "Name its type, as in { type: [String] }.");
      continue;
    }
    const list = indexedList(source, name);
    if (list && !(isSchema(type) && refusesAsWhole(type, list.value, name))) return list;
  }
  return found;
}
