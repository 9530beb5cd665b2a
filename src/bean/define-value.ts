import type { AnnotationType, AnnotationUse, Members } from "../annotation/annotation-types.js";
import type { Class } from "../annotation/class.js";
import { createAnnotation, invalidAnnotation } from "../annotation/create-annotation.js";
import type { Decorator } from "../annotation/decorator-types.js";
import { type Schema, applySchema } from "../annotation/schema.js";
import type { BeanMembers, DescribedBean, ValueMembers } from "./bean-members.js";
import { type BeanRules, type ValueDefinition, valueRecipe } from "./bean-recipe.js";
import { checkRequired } from "./member-rules.js";
import { needsContainer } from "./member-template.js";
import type { Unmatched } from "./property-writer.js";
import { described } from "./recipe.js";

/** The options of `defineValue`, for the members `M`. */
export interface ValueOptions<M, Required extends keyof M = keyof M> {
  /** The bean's class. By default, the declared type of the field or of the setter's parameter. */
  readonly type?: Class;
  /** Values for members that are left out or `undefined`. */
  readonly defaults?: Partial<M>;
  /** Members that must be given. */
  readonly required?: readonly Required[];
  /** A Standard Schema that checks the members. */
  readonly schema?: Schema;
  /** What to do with a member that matches no writable property. */
  readonly unmatched?: Unmatched;
}

/** What `defineValue` returns. Called with members, it is a decorator, or a member of another. */
export interface ValueAnnotation<M extends object, T = never> extends AnnotationType<M> {
  (
    ...members: Partial<M> extends M ? [members?: M] : [members: M]
  ): Decorator<"field" | "setter" | "method" | "parameter", T> &
    AnnotationUse<M> &
    DescribedBean<T>;
}

/** Reports what is already known to be wrong when the class is defined. */
function checkEarly({ required = [], schema }: BeanRules, members: Members, where: string): void {
  checkRequired(members, required, where);
  if (schema && !needsContainer(members)) {
    applySchema(schema, members, where);
  }
}

/** Defines a value decorator with the members `M`, of which `defaults` lets any be left out. */
export function defineValue<M extends object = never>(
  name: string,
  options: NoInfer<
    ValueOptions<ValueMembers<M>> & { readonly defaults: [M] extends [never] ? never : object }
  >,
): ValueAnnotation<Partial<ValueMembers<M>>>;
/**
 * Defines a value decorator with the members `M`, for a bean of the member's declared type.
 *
 * @example
 * const InjectPerson = defineValue<{ username: string; age: number }>("InjectPerson");
 */
export function defineValue<M extends object = never>(
  name: string,
  options: [M] extends [never] ? never : NoInfer<ValueOptions<ValueMembers<M>>>,
): ValueAnnotation<ValueMembers<M>>;
/** Defines a value decorator for a bean of the member's declared type. */
export function defineValue<M extends object = Members>(
  name: string,
  options?: NoInfer<ValueOptions<ValueMembers<M>>> & { readonly type?: undefined },
): ValueAnnotation<ValueMembers<M>>;
// The commonest form stands last, because tsc explains a mistake by the last overload.
/**
 * Defines a value decorator: its members describe a bean, which each injection makes anew.
 *
 * @example
 * const InjectPerson = defineValue("InjectPerson", { type: Person, defaults: { age: 18 } });
 * class PersonDao { @InjectPerson({ username: "ada" }) private author!: Person; }
 */
export function defineValue<
  Type extends Class,
  Needed extends keyof BeanMembers<InstanceType<Type>> = never,
>(
  name: string,
  options: ValueOptions<NoInfer<BeanMembers<InstanceType<Type>>>, Needed> & { readonly type: Type },
): ValueAnnotation<
  BeanMembers<InstanceType<Type>> & Required<Pick<BeanMembers<InstanceType<Type>>, Needed>>,
  InstanceType<Type>
>;
export function defineValue(name: string, options: object = {}): unknown {
  const { defaults, ...bean } = options as BeanRules & { defaults?: Members };
  if ("type" in bean && typeof bean.type !== "function") {
    throw invalidAnnotation(
      `The type of @${name} is not a class.`,
      "If a circular import hides it, define the decorator beside its class.",
    );
  }
  const definition: ValueDefinition = {
    name,
    bean,
    defaults,
    target: ["field", "setter", "method", "parameter"],
    decorate: (site, members) => checkEarly(bean, members, `@${name} on ${site.label}`),
    inject: {
      prepare({ members, declaredTypes, label }) {
        const declared = bean.type ?? declaredTypes()[0];
        return { needs: [described(valueRecipe(definition, members, declared, label))] };
      },
    },
  };
  return createAnnotation(definition);
}
