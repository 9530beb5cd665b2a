import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import { type Definition, useOf } from "../annotation/definitions.js";
import type { SettingDependency } from "../annotation/dependency.js";
import type { RunStep } from "../annotation/injector.js";
import { settleMembers } from "../annotation/members.js";
import type { Schema } from "../annotation/schema.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { declaredClass } from "../injection/declared-class.js";
import { isPlainClass, warnOfMissingArgument } from "./bean-constructor.js";
import { copyValue, isObject } from "./copy-value.js";
import { declaredTypeOf } from "./declared-property.js";
import { checkRequired, withoutArgument } from "./member-rules.js";
import { checkedMembers } from "./member-schema.js";
import { Slot, fillSlots, isSupplied } from "./member-template.js";
import type { Unmatched } from "./property-writer.js";
import { type Need, type Recipe, described } from "./recipe.js";
import { Reference } from "./references.js";
import { type Route, type WriteOptions, routesOf } from "./routes.js";
import type { MemberPlace } from "./setting-member.js";
import { type Groups, propertyOfMember } from "./transformer-metadata.js";
import { withNestedBeans } from "./typed-members.js";
import { MemberWriter, type SettingConversion, writingRecipe } from "./write-members.js";

/** How members become a bean. */
export interface BeanRules {
  readonly type?: Class | undefined;
  readonly required?: readonly string[] | undefined;
  readonly schema?: Schema | undefined;
  readonly unmatched?: Unmatched | undefined;
  readonly groups?: Groups;
}

/** The definition of a value decorator. */
export interface ValueDefinition extends Definition {
  readonly bean: BeanRules;
}

/** The need for a setting among a bean's members. */
export interface SettingMemberNeed extends SettingDependency {
  readonly convertSetting?: SettingConversion;
}

/** A section of the settings that is laid over a bean's members. */
export interface Section {
  /** The members to lay it over. */
  readonly members: Members;
  readonly need: SettingMemberNeed;
  /** The members that the need's value and those others make together. */
  overlay(members: Members, settings: Members, beans: readonly unknown[]): Members;
  /** The members, once the schema has seen them, with the nested beans that settings fill. */
  complete(bean: object, members: Members, settings: Members, writer: MemberWriter): Members;
}

/** The member that `fromSettings` adds. No property has such a name. */
export const SECTION = "(fromSettings)";

/** The value of that member. */
export interface SectionSource {
  open(type: Class, members: Members, rules: BeanRules, where: string): Section;
}

/** Members with a slot wherever the container supplies a value. */
class Template {
  readonly needs: Need[] = [];
  /** The members that hold a setting. */
  readonly secrets: string[] = [];

  constructor(
    private readonly options: WriteOptions,
    private readonly hasSchema: boolean,
  ) {}

  of(type: Class, members: Members, outer?: string): Members {
    const template = { ...members };
    const routes = routesOf(type, members, this.options);
    for (const [name, value] of Object.entries(members)) {
      const route = routes.find(({ member }) => member === name);
      const label = `${type.name}.${name}`;
      const nested = withNestedBeans(value, route, members, (nestedType, its, object) =>
        // A schema is to see the nested members, and may change them.
        this.hasSchema
          ? { ...object, ...this.of(nestedType, its, outer ?? name) }
          : (this.nested(nestedType, its) ?? object),
      );
      template[name] = copyValue(nested, (instance) => {
        if (!isSupplied(instance)) return instance;
        const declared =
          instance === value ? declaredTypeOf(type, route?.property ?? name) : undefined;
        // A schema that was written for the declared type is not given the text.
        const isConverted = [value].flat().includes(instance) && !(this.hasSchema && declared);
        const need = needOf(instance, label, { declared, route: isConverted ? route : undefined });
        if ("setting" in need) this.secrets.push(outer ?? name);
        return new Slot(this.needs.push({ ...need, label }) - 1, "setting" in need);
      });
    }
    return template;
  }

  /** A need for the bean under a `@Type`, unless the conversion can make it with no container. */
  private nested(type: Class, members: Members): Reference | undefined {
    const recipe = beanRecipe(type, members, this.options, `@Type(() => ${type.name})`);
    const isAlone = isPlainClass(type) && recipe.steps[0]!.needs.length === 0;
    return isAlone ? undefined : new Reference(() => described(recipe));
  }
}

function needOf(source: object, label: string, place: MemberPlace): Need {
  if (source instanceof Reference) return source.dependency(label, place);
  const use = useOf(source)!;
  const definition = use.definition as Definition as ValueDefinition;
  return described(valueRecipe(definition, settleMembers(use, label), place.declared, label));
}

function checkNotKeptOut(type: Class, { required = [], groups }: BeanRules, where: string): void {
  const name = required.find((one) => propertyOfMember(type, one, groups) === undefined);
  if (name === undefined) return;
  throw new BeanwireError(
    "UNMATCHED_MEMBER",
    `${where} requires "${name}", which @Exclude or a group keeps out of ${type.name}.`,
    "Expose it, or name its group in groups.",
  );
}

/** The recipe for a `type` with these members. `where` names them in messages. */
export function beanRecipe(type: Class, given: Members, rules: BeanRules, where: string): Recipe {
  const { unmatched = "error", groups, schema, required = [] } = rules;
  const options = { unmatched, groups };
  const section = (given[SECTION] as SectionSource | undefined)?.open(type, given, rules, where);
  if (!section) checkRequired(given, required, where);
  checkNotKeptOut(type, rules, where);
  const members = copyValue(section?.members ?? given) as Members;
  const builder = new Template(options, !!(schema ?? section));
  const template = builder.of(type, members);
  const { needs, secrets } = builder;
  if (section) needs.push(section.need);
  const convertSetting = (
    needs.find((need) => "convertSetting" in need) as SettingMemberNeed | undefined
  )?.convertSetting;

  /** A member that is a reference or a value decorator is written as it comes. */
  function routesFor(filled: Members): Route[] {
    return routesOf(type, filled, options).map((route) => {
      const slot = template[route.member];
      const isBean = slot instanceof Slot && !slot.isSetting && isSupplied(members[route.member]);
      return isBean && route.converts ? { ...route, converts: false } : route;
    });
  }

  const routes = routesFor(template);
  const isFlat = !Object.values(template).some(isObject) && !routes.some((one) => one.converts);
  const isSetting = (_: unknown, index: number): boolean => "setting" in needs[index]!;
  const run: RunStep = (bean, { container }, values) => {
    const supplies = needs[0] && {
      beans: values.filter((value, index) => !isSetting(value, index)),
      settings: values.filter(isSetting),
      convertSetting,
    };
    const writer = new MemberWriter(bean, options, container, supplies);
    const settings = (section && values.at(-1)) as Members | undefined;
    let filled = isFlat && !schema ? template : fillSlots(template, values);
    if (settings) filled = section!.overlay(filled, settings, writer.beans);
    if (schema) {
      filled = checkedMembers(
        schema,
        filled,
        where,
        [...secrets, ...Object.keys(settings ?? {})],
        writer.beans,
      );
    }
    if (settings) filled = section!.complete(bean, filled, settings, writer);
    const wait = writer.write(bean, schema || section ? routesFor(filled) : routes, filled);
    if (recipe.args && container && !wait) warnOfMissingArgument(type, bean);
    return wait;
  };
  const recipe = writingRecipe(type, where, routes, needs, run, !!(schema ?? section));
  return recipe;
}

/** The recipe for one use of a value decorator, on a member `label` of the type `declared`. */
export function valueRecipe(
  { name, bean }: ValueDefinition,
  members: Members,
  declared: unknown,
  label: string,
): Recipe {
  const type = bean.type ?? declaredClass(declared, label, `defineValue("${name}", { type })`);
  const unmatched = bean.unmatched ?? (bean.type ? "assign" : "error");
  return beanRecipe(
    type as Class,
    withoutArgument(members, `@${name}`),
    { ...bean, unmatched },
    `@${name}`,
  );
}
