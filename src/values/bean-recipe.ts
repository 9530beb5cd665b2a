import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { type Definition, useOf } from "../core/annotation/definitions.js";
import { completeMembers } from "../core/annotation/members.js";
import type { Schema } from "../core/annotation/schema.js";
import { copyValue } from "../core/copy-value.js";
import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Step } from "../core/injection/plan.js";
import { isObject } from "../core/is-object.js";
import { type Need, type Recipe, described } from "../core/recipe.js";
import { Reference } from "../core/reference.js";
import { type Groups, propertyOfMember } from "../interop/class-transformer/metadata.js";
import { isPlainClass } from "./bean-constructor.js";
import { declaredTypeOf } from "./declared-property.js";
import { checkRequired } from "./member-rules.js";
import { type MemberWork, type Section, memberStep, routesFor } from "./member-step.js";
import { type Counter, Slot, isSequence, isSupplied } from "./member-template.js";
import type { Unmatched } from "./property-writer.js";
import { type WriteOptions, routesOf } from "./routes.js";
import type { MemberPlace } from "./setting-member.js";
import { withNestedBeans } from "./typed-members.js";
import { writingRecipe } from "./write-members.js";

/** How members become a bean. */
export interface BeanRules {
  readonly type?: Class | undefined;
  readonly factory?: ((members: Members) => unknown) | undefined;
  readonly required?: readonly string[] | undefined;
  readonly schema?: Schema | undefined;
  readonly unmatched?: Unmatched | undefined;
  readonly groups?: Groups;
  /** The schema's output from the early check. It shows which members the schema adds. */
  readonly schemaOutput?: Members | undefined;
}

/** The definition of a value decorator. */
export interface ValueDefinition extends Definition {
  readonly bean: BeanRules;
  /**
   * The recipe for one use. The container calls it through here, so that only a program that
   * imports `defineValue` bundles the code.
   */
  readonly recipe: (members: Members, declared: unknown, label: string) => Recipe;
}

/** The key of the hidden member that `fromSettings` adds. No property has such a name. */
export const SECTION = "(fromSettings)";

/** The value of that member. */
export interface SectionSource {
  open(type: Class, members: Members, rules: BeanRules, where: string): Section;
}

/** Makes templates: members with a slot wherever the container supplies a value. */
class TemplateBuilder {
  readonly needs: Need[] = [];
  /** The needs of beans under a `@Type` that can be built only after the schema has run. */
  readonly lateNeeds: Need[] = [];
  /** The members that hold a setting. */
  readonly secrets: string[] = [];
  readonly sequences: Counter[] = [];

  constructor(
    private readonly options: WriteOptions,
    private readonly hasSchema: boolean,
    /** What stands before a member's name in messages, if not its class. */
    private readonly owner?: string,
  ) {}

  of(type: Class, members: Members, outer?: string): Members {
    const template = { ...members };
    const routes = routesOf(type, members, this.options);
    for (const [name, value] of Object.entries(members)) {
      if (!isObject(value)) continue;
      const route = routes.find(({ member }) => member === name);
      const label = `${this.owner ?? type.name}.${name}`;
      const nested = withNestedBeans(value, route, members, (nestedType, nestedMembers, object) => {
        if (!this.hasSchema) return this.nested(nestedType, nestedMembers) ?? object;
        // The schema must see the nested members and may change them, so no bean is made yet.
        if (!isPlainClass(nestedType)) {
          const inner = routesOf(nestedType, nestedMembers, this.options);
          const outline = writingRecipe(nestedType, label, inner, [], () => {});
          this.lateNeeds.push({ ...described(outline), label });
        }
        return { ...object, ...this.of(nestedType, nestedMembers, outer ?? name) };
      });
      template[name] = copyValue(nested, (instance) => {
        if (!isSupplied(instance)) return instance;
        if (isSequence(instance)) return this.slotOf(instance);
        const declared =
          instance === value ? declaredTypeOf(type, route?.property ?? name) : undefined;
        // With a schema, a setting takes its declared type, which the schema expects, not raw text.
        const isConverted = [value].flat().includes(instance) && !(this.hasSchema && declared);
        const need = needOf(instance, label, { declared, route: isConverted ? route : undefined });
        if ("setting" in need) this.secrets.push(outer ?? name);
        this.needs.push({ ...need, label });
        return new Slot("setting" in need ? "setting" : "bean", this.needs.length - 1);
      });
    }
    return template;
  }

  /** A sequence that stands in several members has one slot, so it advances once for each bean. */
  private slotOf(sequence: Counter): Slot {
    if (!this.sequences.includes(sequence)) this.sequences.push(sequence);
    return new Slot("sequence", this.sequences.indexOf(sequence));
  }

  /** A need for the bean under a `@Type`, unless the conversion can make it with no container. */
  private nested(type: Class, members: Members): Reference | undefined {
    const recipe = beanRecipe(type, members, this.options, `@Type(() => ${type.name})`);
    const { needs, mayLeaveUndo } = recipe.steps[0]!;
    const needsNoContainer = isPlainClass(type) && needs.length === 0 && !mayLeaveUndo;
    return needsNoContainer ? undefined : new Reference(() => described(recipe));
  }
}

function needOf(source: object, label: string, place: MemberPlace): Need {
  if (source instanceof Reference) return source.dependency(label, place);
  const use = useOf(source)!;
  const definition = use.definition as Definition as ValueDefinition;
  return described(definition.recipe(completeMembers(use, label), place.declared, label));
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

/** What can be known of the members before there is a bean, and the builder that found it. */
export function planMembers(
  type: Class,
  given: Members,
  rules: BeanRules,
  where: string,
): [MemberWork, TemplateBuilder] {
  const { unmatched = "error", groups, schema, factory, required = [] } = rules;
  const options = { unmatched, groups };
  const section = (given[SECTION] as SectionSource | undefined)?.open(type, given, rules, where);
  if (!section) checkRequired(given, required, where);
  checkNotKeptOut(type, rules, where);
  const members = copyValue(section?.members ?? given) as Members;
  const builder = new TemplateBuilder(options, !!(schema ?? section), factory && where);
  const template = builder.of(type, members);
  const { needs, secrets, sequences } = builder;
  if (section) needs.push(section.need);
  const unconverted = Object.keys(template).filter((name) => {
    const slot = template[name];
    return slot instanceof Slot && slot.kind === "bean" && isSupplied(members[name]);
  });
  const stepFor = (output: Members): Step => beanRecipe(type, output, options, where).steps[0]!;
  const work = {
    type,
    options,
    template,
    needs,
    secrets,
    unconverted,
    sequences,
    schema,
    section,
    where,
    stepFor,
  };
  return [work, builder];
}

/** The recipe for a `type` with these members. `where` names them in messages. */
export function beanRecipe(type: Class, given: Members, rules: BeanRules, where: string): Recipe {
  const [work, builder] = planMembers(type, given, rules, where);
  const { options, template, needs, schema, section } = work;
  const routes = routesFor(work, template);
  const { schemaOutput } = rules;
  const outline = schemaOutput ? new TemplateBuilder(options, true) : builder;
  if (schemaOutput) outline.of(type, schemaOutput);
  const written = schemaOutput ? routesOf(type, schemaOutput, options) : routes;
  const run = memberStep(work, routes);
  const recipe = writingRecipe(type, where, written, needs, run, !!(schema ?? section));
  const lateNeeds = [...outline.lateNeeds, ...(schemaOutput ? outline.needs : [])];
  return lateNeeds.length > 0 ? { ...recipe, lateNeeds } : recipe;
}
