import type { Members, NoMembers } from "../../core/annotation/annotation-types.js";
import { type Class, classOf } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { type Definition, useOf } from "../../core/annotation/definitions.js";
import { completeMembers, isPlainObject } from "../../core/annotation/members.js";
import { type Schema, askSchema, issuePath, schemaFailure } from "../../core/annotation/schema.js";
import { copyValue } from "../../core/copy-value.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { isObject } from "../../core/is-object.js";
import { described } from "../../core/recipe.js";
import { Reference } from "../../core/reference.js";
import { settingNeed } from "../../settings/setting-need.js";
import type { SettingsSource } from "../../settings/sources.js";
import {
  type BeanRules,
  SECTION,
  type SectionSource,
  type ValueDefinition,
  valueRecipe,
} from "../bean-recipe.js";
import { declaredTypeOf } from "../declared-property.js";
import { describeBean } from "../describe-bean.js";
import { withoutSecrets } from "../member-schema.js";
import type { Section } from "../member-step.js";
import { isSupplied, needsContainer } from "../member-template.js";
import { type WriteOptions, routesOf } from "../routes.js";
import { convertSettingMember } from "../setting-member.js";
import type { MemberWriter } from "../write-members.js";
import { SectionReader, type SectionTarget, settingName } from "./section-reader.js";
import { SchemaTrial } from "./section-schema.js";
import { currentValue, sampleOf, sectionProperty } from "./section-shape.js";

/** `over` merged into `under`, plain objects key by key. One of the `beans` is replaced whole. */
function deepMerge(under: unknown, over: unknown, beans: readonly unknown[] = []): unknown {
  if (!isPlainObject(under) || !isPlainObject(over) || beans.includes(under)) return over;
  const entries = Object.entries(over).map(([key, value]) => [
    key,
    deepMerge(under[key], value, beans),
  ]);
  return { ...under, ...Object.fromEntries(entries) };
}

/** The members that would make a new instance like this one, except those with a `@Transform`. */
function stateOf(bean: object, type: Class, options: WriteOptions): Members {
  const names = describeBean(bean).flatMap(({ name, writable }) => (writable ? name : []));
  const entries = names.flatMap((name) => {
    const value = currentValue(bean, name);
    const isOwn =
      typeof value !== "function" && !Object.is(value, currentValue(sampleOf(type), name));
    const isWritten = routesOf(type, { [name]: value }, options)[0]?.transforms.length === 0;
    return isOwn && isWritten ? [[name, copyValue(value)]] : [];
  });
  return Object.fromEntries(entries) as Members;
}

/** The members, with the rest of a property's value kept where settings fill only a part of it. */
function withHeldValues(
  bean: object,
  members: Members,
  settings: Members,
  given: Members,
  options: WriteOptions,
  writer: MemberWriter,
): Members {
  const result = { ...members };
  for (const [name, section] of Object.entries(settings)) {
    const value = members[name];
    const property = sectionProperty(classOf(bean) as Class, name, given[name], options);
    if (!property || !isPlainObject(section) || !isPlainObject(value)) continue;
    const { route, beanClass } = property;
    if (route!.type?.options.discriminator) continue;
    const own = given[name];
    const held =
      isObject(own) && !isPlainObject(own) && !isSupplied(own)
        ? own
        : currentValue(bean, route!.property);
    if (!beanClass) {
      if (!route!.converts && own === undefined) result[name] = deepMerge(copyValue(held), value);
      continue;
    }
    const isKept = held instanceof beanClass && !isPlainObject(own);
    const inner = withHeldValues(
      isKept ? held : sampleOf(beanClass),
      value,
      section,
      isPlainObject(own) ? own : {},
      options,
      writer,
    );
    const all = { ...(isKept && stateOf(held, beanClass, options)), ...inner };
    // A `@Type` makes the bean when the member is written, and can wait for it.
    result[name] = route!.type ? all : writer.make(beanClass, all);
  }
  return result;
}

/** Runs the schema before there are beans, and ignores its issues with members that hold one. */
function checkSchema(
  schema: Schema,
  members: Members,
  secrets: string[],
  skipped: Set<string>,
  where: string,
): void {
  const unbuilt = Object.keys(members).filter((name) => needsContainer(members[name]));
  let result;
  try {
    result = askSchema(schema, copyValue(members), where);
  } catch (error) {
    if (unbuilt.length > 0 || skipped.size > 0) return;
    throw error;
  }
  const issues = result.issues?.filter((issue) => {
    const [member] = issuePath(issue);
    return member === undefined
      ? unbuilt.length + skipped.size === 0
      : !unbuilt.includes(member) && !skipped.has(member);
  });
  if (issues?.[0]) {
    throw schemaFailure(withoutSecrets(issues, secrets), where);
  }
}

function readSection(
  sources: readonly SettingsSource[],
  target: SectionTarget,
  { schema, required = [] }: BeanRules,
  options: WriteOptions,
  where: string,
): Members {
  const { prefix, given } = target;
  const reader = new SectionReader(sources, options, schema && new SchemaTrial(schema, given));
  const settings = reader.readWhole(target);
  const members = deepMerge(given, settings) as Members;
  for (const name of required) {
    if (members[name] !== undefined || reader.failed.has(name)) continue;
    const need = settingNeed(settingName(prefix, name), {});
    reader.attempt(name, () => need.read(sources, need));
  }
  if (schema) {
    const label = `${where}, with the settings "${prefix}",`;
    reader.attempt("", () =>
      checkSchema(schema, members, Object.keys(settings), reader.failed, label),
    );
  }
  const { errors } = reader;
  if (errors.length === 0) return settings;
  if (errors.length === 1) throw errors[0]!;
  const problem = `The settings "${prefix}" have ${errors.length} problems:`;
  throw new BeanwireError(errors[0]!.code, problem, "Correct each of them.", { errors });
}

/** A nested value decorator reads its own part of the section, with its own defaults and checks. */
function readingItsPart(value: unknown, prefix: string, declared: unknown): Reference | undefined {
  const use = isSupplied(value) && useOf(value);
  if (!use) return undefined;
  return new Reference((label) => {
    const members = { ...fromSettings(prefix), ...completeMembers(use, label) };
    return described(
      valueRecipe(use.definition as Definition as ValueDefinition, members, declared, label),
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
  const target = { prefix, path: [], type, given: { ...wanted, ...members }, others };
  const need = {
    ...settingNeed(prefix, {}),
    read: (sources: readonly SettingsSource[]) =>
      readSection(sources, target, rules, options, where),
    convertSetting: convertSettingMember,
  };
  return {
    members,
    need,
    overlay: (filled, settings, beans) => deepMerge(filled, copyValue(settings), beans) as Members,
    complete: (bean, filled, settings, writer) =>
      withHeldValues(bean, filled, settings, members, options, writer),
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
  if (typeof prefix !== "string" || /^\.|\.$/.test(prefix) || !isPlainObject(members)) {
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
