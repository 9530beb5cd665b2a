import type { Members, NoMembers } from "../../core/annotation/annotation-types.js";
import type { Class } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { type Definition, useOf } from "../../core/annotation/definitions.js";
import { completeMembers, isPlainObject } from "../../core/annotation/members.js";
import { copyValue } from "../../core/copy-value.js";
import { described } from "../../core/recipe.js";
import { Reference } from "../../core/reference.js";
import { settingNeed } from "../../settings/setting-need.js";
import { settingName } from "../../settings/settings-tree.js";
import type { SettingsSource } from "../../settings/sources.js";
import {
  type BeanRules,
  SECTION,
  type SectionSource,
  type ValueDefinition,
} from "../bean-recipe.js";
import { declaredTypeOf } from "../declared-property.js";
import type { Section } from "../member-step.js";
import { isSupplied } from "../member-template.js";
import { convertSettingMember } from "../setting-member.js";
import { NestedBeans, deepMerge } from "./nested-beans.js";
import { readSection } from "./read-section.js";

/** A nested value decorator reads its own part of the section, with its own defaults and checks. */
function readingItsPart(value: unknown, prefix: string, declared: unknown): Reference | undefined {
  const use = isSupplied(value) && useOf(value);
  if (!use) return undefined;
  return new Reference((label) => {
    const members = { ...fromSettings(prefix), ...completeMembers(use, label) };
    return described(
      (use.definition as Definition as ValueDefinition).recipe(members, declared, label),
    );
  });
}

function openSection(
  prefix: string,
  type: Class,
  all: Members,
  rules: BeanRules,
  where: string,
): Section {
  const options = { unmatched: rules.unmatched ?? "error", groups: rules.groups };
  const members: Record<string, unknown> = { ...all };
  delete members[SECTION];
  const others: string[] = [];
  for (const [name, value] of Object.entries(members)) {
    const nested = readingItsPart(value, settingName(prefix, name), declaredTypeOf(type, name));
    if (!nested) continue;
    members[name] = nested;
    others.push(name);
  }
  const wanted = Object.fromEntries((rules.required ?? []).map((name) => [name, undefined]));
  const target = { type, given: { ...wanted, ...members }, others };
  const need = {
    ...settingNeed(prefix, {}),
    read: (sources: readonly SettingsSource[]) =>
      readSection(sources, prefix, target, rules, options, where),
    convertSetting: convertSettingMember,
  };
  return {
    members,
    need,
    overlay: (filled, settings, beans) => deepMerge(filled, copyValue(settings), beans) as Members,
    complete: (bean, filled, settings, writer) =>
      new NestedBeans(options, writer).inMembers(bean, filled, settings, members),
  };
}

/**
 * Members that fill each writable property of a bean from the setting `prefix.name`. A setting wins
 * over `members`, and they over the decorator's defaults.
 *
 * @example
 * class Store { @InjectPool(fromSettings("db", { maxSize: 4 })) pool!: Pool; }
 */
export function fromSettings<M extends object | undefined = NoMembers>(
  prefix: string,
  members?: NoInfer<Partial<M>>,
): NonNullable<M>;
export function fromSettings(prefix: unknown, members: unknown = {}): object {
  const isName = typeof prefix === "string" && !prefix.startsWith(".") && !prefix.endsWith(".");
  if (!isName || !isPlainObject(members)) {
    throw invalidAnnotation(
      "fromSettings was not given the name of a section and an object literal.",
      'Write fromSettings("db"), or fromSettings("db", { maxSize: 4 }).',
    );
  }
  const misplaced = new Reference((where) => {
    throw invalidAnnotation(
      `fromSettings("${prefix}") in ${where} stands for the members of a bean whose class is not known.`,
      `Give it to a value decorator, as in InjectPool(fromSettings("${prefix}")).`,
    );
  });
  const source: SectionSource = { open: (...args) => openSection(prefix, ...args) };
  return { ...members, [SECTION]: Object.assign(misplaced, source) };
}
