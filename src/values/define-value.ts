import type {
  AnnotationType,
  AnnotationUse,
  Members,
} from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { createAnnotation, invalidAnnotation } from "../core/annotation/create-annotation.js";
import type { Decorator } from "../core/annotation/decorator-types.js";
import { useOf } from "../core/annotation/definitions.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { completeMembers } from "../core/annotation/members.js";
import type { Schema } from "../core/annotation/schema.js";
import { copyValue } from "../core/copy-value.js";
import { buildWith, described } from "../core/recipe.js";
import type { BeanMembers, DescribedBean, ValueMembers, WithSchemaInput } from "./bean-members.js";
import {
  type BeanRules,
  SECTION,
  type ValueDefinition,
  schemaOutputs,
  valueRecipe,
} from "./bean-recipe.js";
import { ARGUMENT, checkRequired, checkedGroups, withoutArgument } from "./member-rules.js";
import { checkedMembers } from "./member-schema.js";
import { needsContainer } from "./member-template.js";
import type { Unmatched } from "./property-writer.js";

/** The options of `defineValue`, for the members `M`. */
export interface ValueOptions<M, Required extends keyof M = keyof M> {
  /** The bean's class. By default, the declared type of the field or of the setter's parameter. */
  readonly type?: Class;
  /** Values for members that are left out or `undefined`. */
  readonly defaults?: Partial<M>;
  /**
   * Members that must be given. Checked when the class is defined, or at injection if the members
   * hold a bean or setting.
   */
  readonly required?: readonly Required[];
  /**
   * A synchronous Standard Schema, whose output overrides the members. It is checked when
   * `required` is, and run again for each bean.
   */
  readonly schema?: Schema;
  /** What to do with a member that matches no writable property. */
  readonly unmatched?: Unmatched;
  /** The groups whose `@Expose` and `@Transform` apply, as in class-transformer. */
  readonly groups?: readonly string[];
}

/** A decorator for a method whose parameter takes a `T`. */
interface OnSetterMethod<T> {
  <Method extends (bean: T) => unknown>(
    prototype: object,
    name: string | symbol,
    descriptor: TypedPropertyDescriptor<Method>,
  ): void;
  (method: (this: never, bean: T) => unknown, context: { readonly kind: "method" }): void;
}

/** The decorator that hands a `T` to its member. Where `T` is not known, any method will do. */
type ValueDecorator<T> = [T] extends [never]
  ? Decorator<"field" | "setter" | "method" | "parameter">
  : OnSetterMethod<T> & Decorator<"field" | "setter" | "parameter", T>;

/** A value decorator with its members. Its name keeps the compiler's messages short. */
export type ValueUse<T, M extends object> = ValueDecorator<T> & AnnotationUse<M> & DescribedBean<T>;

/** The second argument of a value decorator's `create`. */
interface CreateOptions {
  /** The container for `ref`, settings and the bean's own `@Inject`. */
  readonly container?: InjectionContext["container"];
}

/**
 * What `defineValue` returns. Called with members, it is a decorator, or a member of another.
 * `Given` adds to the members `M` those that a schema takes and converts.
 */
export interface ValueAnnotation<M extends object, T = never, Given = M> extends AnnotationType<M> {
  (...members: Partial<Given> extends Given ? [members?: Given] : [members: Given]): ValueUse<T, M>;
  /**
   * Makes the bean at once, with the decorator's defaults and checks: a fixture.
   *
   * @example
   * const ada = InjectPerson.create({ username: "ada" });
   */
  readonly create: (
    ...args: Partial<Given> extends Given
      ? [members?: Given, options?: CreateOptions]
      : [members: Given, options?: CreateOptions]
  ) => [T] extends [never] ? object : T;
}

type TypedMembers<Type extends Class, Input> = WithSchemaInput<
  BeanMembers<InstanceType<Type>>,
  Input
>;

type Requiring<M, Needed> = [Needed] extends [never] ? M : M & Required<Pick<M, Needed & keyof M>>;

/** Reports what is already known to be wrong when the class is defined. */
function checkEarly({ required = [], schema }: BeanRules, given: Members, where: string): void {
  const members = withoutArgument(given, where);
  if (!(SECTION in members)) checkRequired(members, required, where);
  if (schema && !needsContainer(members)) {
    schemaOutputs.set(given, checkedMembers(schema, copyValue(members) as Members, where));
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
  Input = unknown,
>(
  name: string,
  options: Omit<ValueOptions<NoInfer<TypedMembers<Type, Input>>>, "required"> & {
    /** Members that must be given. */
    readonly required?: readonly Needed[];
    readonly type: Type;
    readonly schema?: Schema & {
      readonly "~standard": { readonly types?: { readonly input: Input } | undefined };
    };
  },
): ValueAnnotation<
  Requiring<BeanMembers<InstanceType<Type>>, Needed>,
  InstanceType<Type>,
  Requiring<TypedMembers<Type, Input>, Needed>
>;
export function defineValue(name: string, options: object = {}): unknown {
  const { defaults, ...bean } = options as BeanRules & { defaults?: Members };
  if ("type" in bean && typeof bean.type !== "function") {
    throw invalidAnnotation(
      `The type of @${name} is not a class.`,
      "If a circular import hides it, define the decorator beside its class.",
    );
  }
  checkedGroups(bean.groups, `@${name}`);
  const definition: ValueDefinition = {
    name,
    bean,
    recipe: (members, declared, label) => valueRecipe(definition, members, declared, label),
    defaults,
    target: ["field", "setter", "method", "parameter"],
    positional: [ARGUMENT],
    onApply: (members, { label }) => checkEarly(bean, members, `@${name} on ${label}`),
    inject: {
      prepare({ members, declaredTypes, label }) {
        const declared = bean.type ?? declaredTypes()[0];
        return { needs: [described(valueRecipe(definition, members, declared, label))] };
      },
    },
  };
  const annotation = createAnnotation(definition) as unknown as (members: unknown) => unknown;
  function create(given: unknown, { container }: CreateOptions = {}): object {
    const label = `${name}.create()`;
    const members = completeMembers(useOf(annotation(given))!, label);
    return buildWith(container, valueRecipe(definition, members, undefined, label));
  }
  return Object.assign(annotation, { create });
}
