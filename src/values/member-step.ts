import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import type { RunStep } from "../core/annotation/injector.js";
import type { Schema } from "../core/annotation/schema.js";
import type { SettingDependency } from "../core/dependency.js";
import type { Step } from "../core/injection/plan.js";
import { isObject } from "../core/is-object.js";
import type { Need } from "../core/recipe.js";
import { checkedMembers } from "./member-schema.js";
import {
  type Counter,
  Slot,
  type SlotValues,
  fillSlots,
  needsContainer,
} from "./member-template.js";
import { type Route, type WriteOptions, routesOf } from "./routes.js";
import {
  MemberWriter,
  type SettingHandling,
  type Supplies,
  writeFailure,
} from "./write-members.js";

/** The need for a setting among a bean's members. */
export type SettingMemberNeed = SettingDependency & SettingHandling;

/** A section of the settings that is laid over a bean's members. */
export interface Section {
  /** The members that were given beside `fromSettings`. */
  readonly members: Members;
  readonly need: SettingMemberNeed;
  /** The members with the section's settings merged in. */
  overlay(members: Members, settings: Members, beans: readonly unknown[]): Members;
  /** After the schema has run: the members with the nested beans that settings fill made. */
  complete(bean: object, members: Members, settings: Members, writer: MemberWriter): Members;
}

/** What is known about a bean's members before there is a bean. */
export interface MemberWork {
  readonly type: Class;
  readonly options: WriteOptions;
  /** The members, with a slot for each need. The section's need has none, and stands last. */
  readonly template: Members;
  readonly needs: readonly Need[];
  /** The members that hold a setting. */
  readonly secrets: readonly string[];
  /** The members that are a `ref` or a value decorator, and so are written as they come. */
  readonly unconverted: readonly string[];
  readonly sequences: readonly Counter[];
  readonly schema: Schema | undefined;
  readonly section: Section | undefined;
  readonly where: string;
  /**
   * The step that writes a schema's output in which there is a `ref`, setting or value decorator.
   */
  readonly stepFor: (output: Members) => Step;
}

/** The routes for these members. Those in `unconverted` skip `@Type` and `@Transform`. */
export function routesFor(work: MemberWork, members: Members): Route[] {
  const { type, options, unconverted, template, needs } = work;
  return routesOf(type, members, options).map((route) => {
    if (!route.converts) return route;
    if (unconverted.includes(route.member)) return { ...route, converts: false };
    const slot = template[route.member];
    const wantsText =
      slot instanceof Slot &&
      slot.kind === "setting" &&
      (needs[slot.index] as SettingHandling).wantsText;
    return wantsText ? { ...route, wantsText } : route;
  });
}

/** What fills the slots for one bean. Each call advances every sequence by one. */
function slotValues({ sequences }: MemberWork, needs: readonly unknown[]): SlotValues {
  if (sequences.length === 0) return { needs, sequences };
  return { needs, sequences: sequences.map((one) => one.next()) };
}

function suppliesOf({ needs }: MemberWork, values: readonly unknown[]): Supplies {
  const isSetting = (_: unknown, index: number): boolean => "setting" in needs[index]!;
  const handling = needs.find((need) => "convertSetting" in need) as SettingHandling | undefined;
  return {
    beans: values.filter((value, index) => !isSetting(value, index)),
    settings: values.filter(isSetting),
    convertSetting: handling?.convertSetting,
  };
}

/** The members for one bean: filled in, with the section laid over them, and past the schema. */
function membersFor(
  work: MemberWork,
  values: readonly unknown[],
  bean: object,
  writer: MemberWriter,
): Members {
  const { template, secrets, schema, section, where } = work;
  const settings = (section && values.at(-1)) as Members | undefined;
  let members = fillSlots(template, slotValues(work, values)) as Members;
  if (settings) members = section!.overlay(members, settings, writer.beans);
  if (schema) {
    const hidden = [...secrets, ...Object.keys(settings ?? {})];
    members = checkedMembers(schema, members, where, hidden, writer.beans);
  }
  return settings ? section!.complete(bean, members, settings, writer) : members;
}

/** What a value decorator's `factory` is given. */
export function payloadOf(work: MemberWork, values: readonly unknown[]): Members {
  if (!work.schema && !work.section) {
    return fillSlots(work.template, slotValues(work, values)) as Members;
  }
  const host = {};
  const writer = new MemberWriter(host, work.options, undefined, suppliesOf(work, values));
  return membersFor(work, values, host, writer);
}

function generalStep(work: MemberWork, routes: readonly Route[]): RunStep {
  const { options, needs, schema, section } = work;
  return (bean, context, values) => {
    const writer = new MemberWriter(bean, options, context, suppliesOf(work, values));
    const members = membersFor(work, values, bean, writer);
    if (schema && needs.length === 0 && needsContainer(members)) {
      return writer.runLate(work.stepFor(members));
    }
    return writer.writeAll(bean, schema || section ? routesFor(work, members) : routes, members);
  };
}

/** A quick step for members with no conversion. It reuses the writers chosen for the first bean. */
function repeatingStep(work: MemberWork, routes: readonly Route[], first: RunStep): RunStep {
  const { template, options } = work;
  const given = routes.map(({ member }) => template[member]);
  const isCopied = given.map(isObject);
  let hasWriters = false;
  return (bean, context, needs) => {
    hasWriters ||= routes.every((route) => route.write);
    if (!hasWriters) return first(bean, context, needs);
    const values = slotValues(work, needs);
    for (let at = 0; at < routes.length; at++) {
      let wait;
      try {
        const value = isCopied[at] ? fillSlots(given[at], values) : given[at];
        if (value !== undefined) wait = routes[at]!.write!(bean, value);
      } catch (error) {
        throw writeFailure(error, bean, routes[at]!);
      }
      if (!wait) continue;
      const members = fillSlots(template, values) as Members;
      return new MemberWriter(bean, options, context).resume(wait, bean, routes, members, at);
    }
    return undefined;
  };
}

/** The step that checks, converts and writes the members. */
export function memberStep(work: MemberWork, routes: readonly Route[]): RunStep {
  const step = generalStep(work, routes);
  const varies = work.schema ?? work.section ?? routes.some((route) => route.converts);
  return varies ? step : repeatingStep(work, routes, step);
}
