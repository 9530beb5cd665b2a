import type { Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import type { Definition } from "../annotation/definitions.js";
import type { SettingType } from "../annotation/dependency.js";
import { settleMembers } from "../annotation/members.js";
import { type Schema, applySchema } from "../annotation/schema.js";
import { declaredClass } from "../injection/declared-class.js";
import { propertiesOf } from "./conversion.js";
import { checkRequired } from "./member-rules.js";
import { type NeedOf, needsContainer, templateOf } from "./member-template.js";
import { setterOfProperty } from "./property-names.js";
import type { Unmatched } from "./property-writer.js";
import { type Recipe, described } from "./recipe.js";
import { Reference } from "./references.js";
import { withTypedBeans } from "./typed-members.js";
import { writeMembers } from "./write-members.js";

/** How members become a bean. */
export interface BeanRules {
  readonly type?: Class | undefined;
  readonly required?: readonly string[] | undefined;
  readonly schema?: Schema | undefined;
  readonly unmatched?: Unmatched | undefined;
}

/** The definition of a value decorator. */
export interface ValueDefinition extends Definition {
  readonly bean: BeanRules;
}

/** What `emitDecoratorMetadata` recorded for a property, if it has any decorator. */
function declaredTypeOf({ prototype }: Class, property: string): unknown {
  const metadata = (key: string, name = ""): unknown =>
    Reflect.getMetadata(key, prototype as object, name);
  const parameters = metadata("design:paramtypes", setterOfProperty(property));
  return (parameters as unknown[] | undefined)?.[0] ?? metadata("design:type", property);
}

function needsOf(type: Class, properties: ReadonlyMap<string, string>): NeedOf {
  return (source, member, direct) => {
    const label = `${type.name}.${member}`;
    const declared = direct ? declaredTypeOf(type, properties.get(member) ?? member) : undefined;
    if (source instanceof Reference) {
      const need = source.dependency(label);
      return "setting" in need
        ? { type: declared as SettingType, ...need, label }
        : { ...need, label };
    }
    const definition = source.definition as Partial<ValueDefinition> & Definition;
    if (!definition.bean) return undefined;
    const members = settleMembers(source, label);
    return {
      ...described(valueRecipe(definition as ValueDefinition, members, declared, label)),
      label,
    };
  };
}

/** The recipe for a `type` with these members. `where` names them in messages. */
export function beanRecipe(type: Class, members: Members, rules: BeanRules, where: string): Recipe {
  checkRequired(members, rules.required ?? [], where);
  const { unmatched = "error" } = rules;
  // A schema waits for the injection only if the members do.
  const schema = rules.schema && needsContainer(members) ? rules.schema : undefined;
  if (rules.schema && !schema) members = applySchema(rules.schema, members, where);
  const given = templateOf(members, () => undefined).members;
  const properties = propertiesOf(type, Object.keys(given));
  const typed = withTypedBeans(type, given, properties, (nested, its) => {
    return new Reference(() =>
      described(beanRecipe(nested, its, { unmatched }, `@Type(() => ${nested.name})`)),
    );
  });
  const template = templateOf(typed, needsOf(type, properties));
  const run = writeMembers({ type, template, properties, unmatched, schema, where });
  return {
    label: type.name,
    type,
    steps: [{ phase: "beans", label: where, needs: template.needs, run }],
    overrides: [...properties.values()],
  };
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
  return beanRecipe(type as Class, members, { ...bean, unmatched }, `@${name}`);
}
