import type { Members } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import { invalidAnnotation } from "../core/annotation/create-annotation.js";
import type { Schema } from "../core/annotation/schema.js";
import { warnOfUnknownOptions } from "../core/errors/unknown-options.js";
import type { BeanMembers, ValueMembers, WithSchemaInput } from "./bean-members.js";
import type { BeanRules } from "./bean-recipe.js";
import { checkedGroups } from "./member-rules.js";
import { valueAnnotation } from "./value-annotation.js";
import type { Defaulted, ValueAnnotation, ValueOptions } from "./value-types.js";

const OPTIONS = ["type", "factory", "defaults", "required", "schema", "unmatched", "groups"];

type TypedMembers<Type extends Class, Input> = WithSchemaInput<
  BeanMembers<InstanceType<Type>>,
  Input
>;

type AnyFactory = (members: never) => unknown;

type MembersFor<Type extends Class, Input, Factory extends AnyFactory> = [Factory] extends [never]
  ? TypedMembers<Type, Input>
  : ValueMembers<Parameters<Factory>[0]>;

type Requiring<M, Needed> = [Needed] extends [never] ? M : M & Required<Pick<M, Needed & keyof M>>;

function checkMaker(bean: BeanRules, name: string): void {
  if (bean.type && bean.factory) {
    throw invalidAnnotation(
      `@${name} has both a factory and a type.`,
      "Remove the type: the factory makes the bean.",
    );
  }
  const key = bean.factory || ("factory" in bean && !bean.type) ? "factory" : "type";
  if (key in bean && typeof bean[key] !== "function") {
    throw invalidAnnotation(
      `The ${key} of @${name} is not a ${key === "type" ? "class" : "function"}.`,
      "If a circular import hides it, define the decorator beside its class.",
    );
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
/**
 * Defines a value decorator whose `factory` makes the bean from the members. The factory's
 * parameter types them, and its result is not injected.
 *
 * @example
 * const InjectUser = defineValue("InjectUser", {
 *   factory: (payload: UserPayload) => User.register(payload),
 *   defaults: { role: "guest" },
 * });
 */
export function defineValue<
  Payload extends object,
  Bean,
  Key extends keyof Payload = never,
  Needed extends keyof Payload = never,
>(
  name: string,
  options: {
    /** Gets the members, with references, settings and nested beans resolved. It may be async. */
    readonly factory: (members: Payload) => Bean;
    /** Values for members that are left out or `undefined`. */
    readonly defaults?: { readonly [Name in Key]: NoInfer<ValueMembers<Payload>[Name]> };
    /** Members that must be given, also at run time. */
    readonly required?: readonly Needed[];
    /** A synchronous Standard Schema, whose output overrides the members. */
    readonly schema?: Schema;
    readonly type?: undefined;
  },
): ValueAnnotation<
  ValueMembers<Payload>,
  Awaited<Bean>,
  Defaulted<Requiring<ValueMembers<Payload>, Needed>, Key>
>;
// tsc explains a mistake by the last overload. So the commonest form stands last, and it knows a
// factory's members too, though it accepts no factory.
/**
 * Defines a value decorator: its members describe a bean, which each injection makes anew.
 *
 * The rarer rules for writing a member:
 *
 * - A class's first bean settles how each member is written.
 * - The keys `__proto__`, `constructor` and `prototype` are not written.
 * - `setURL` writes the member `URL`, and `setXIndex` both `xIndex` and `XIndex`.
 * - A method that takes no parameter, needs two, or returns a changed copy is no setter.
 *   `setName(name, notify?)` is one if its source sets the field and can do without `notify`.
 *
 * Where conversion differs from class-transformer's `plainToInstance`:
 *
 * - A `ref` or value decorator is not converted, and a `Map` or `Set` stays one.
 * - `@Exclude` keeps out its property, but not another that is exposed under that name.
 * - An untyped setting reaches a `@Transform` as text, unless that only computes, like `value + 1`.
 *   Text that it returns takes the property's type, and its `options` hold only `groups`.
 * - `validate` misses the dependencies of nested beans under `@Type` if their class depends on
 *   `newObject`, a setting or a `ref`, or if they come only from settings.
 *
 * @example
 * const InjectPerson = defineValue("InjectPerson", { type: Person, defaults: { age: 18 } });
 * class PersonDao { @InjectPerson({ username: "ada" }) private author!: Person; }
 */
export function defineValue<
  Type extends Class,
  Needed extends keyof BeanMembers<InstanceType<Type>> = never,
  Input = unknown,
  Factory extends AnyFactory = never,
>(
  name: string,
  options: Omit<ValueOptions<NoInfer<MembersFor<Type, Input, Factory>>>, "required" | "type"> & {
    /** Members that must be given. */
    readonly required?: readonly Needed[];
    readonly type: [Factory] extends [never] ? Type : "A factory stands in place of the type";
    readonly schema?: Schema & {
      readonly "~standard": { readonly types?: { readonly input: Input } | undefined };
    };
  } & { readonly factory?: Factory },
): ValueAnnotation<
  Requiring<BeanMembers<InstanceType<Type>>, Needed>,
  InstanceType<Type>,
  Requiring<TypedMembers<Type, Input>, Needed>
>;
export function defineValue(name: string, options: object = {}): unknown {
  const { defaults, ...bean } = options as BeanRules & { defaults?: Members };
  warnOfUnknownOptions(`defineValue("${name}")`, options, OPTIONS);
  checkMaker(bean, name);
  checkedGroups(bean.groups, `@${name}`);
  return valueAnnotation(name, bean, defaults);
}
