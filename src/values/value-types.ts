import type { AnnotationType, AnnotationUse } from "../core/annotation/annotation-types.js";
import type { Class } from "../core/annotation/class.js";
import type { Decorator, Receives } from "../core/annotation/decorator-types.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import type { Schema } from "../core/annotation/schema.js";
import type { DescribedBean } from "./bean-members.js";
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

/** No name has this type. It shows in the message about a legacy decorator on the wrong field. */
interface FieldMustTake<Bean, ButItsTypeIs> {
  readonly "~types": [Bean, ButItsTypeIs];
}

/** The name, unless its field cannot take a `T`. Legacy decorators do not see a private field. */
type NameOfField<Host, Name, T> = Name extends keyof Host
  ? [T] extends [Host[Name]]
    ? Name
    : FieldMustTake<T, Host[Name]>
  : Name;

/** A decorator for a field that takes a `T`. One signature lets tsc explain a mistake in both modes. */
interface OnFieldOf<T> {
  <Host, Name extends string | symbol = never>(
    host: Host,
    field: NameOfField<Host, Name, T> | Receives<"field", T>,
    descriptor?: undefined,
  ): void;
}

/** The decorator that hands a `T` to its member. Where `T` is not known, any method will do. */
type ValueDecorator<T> = [T] extends [never]
  ? Decorator<"field" | "setter" | "method" | "parameter">
  : OnSetterMethod<T> & Decorator<"setter" | "parameter", T> & OnFieldOf<T>;

/** A value decorator with its members. Its name keeps the compiler's messages short. */
export type ValueUse<T, M extends object> = ValueDecorator<T> & AnnotationUse<M> & DescribedBean<T>;

/** The second argument of a value decorator's `create`. */
export interface CreateOptions {
  /** The container for `ref`, settings and the bean's own `@Inject`. */
  readonly container?: InjectionContext["container"];
}

/** The members and what follows them. They may be left out if none is required. */
type WithMembers<Given, Rest extends unknown[] = []> =
  Partial<Given> extends Given ? [members?: Given, ...Rest] : [members: Given, ...Rest];

type Created<T> = [T] extends [never] ? object : T;

/** The members `M`, of which those named `Key` have a default. */
export type Defaulted<M, Key> = [Key] extends [never]
  ? M
  : { [Name in keyof M as Exclude<Name, Key>]: M[Name] } & {
      readonly [Name in Key & keyof M]?: M[Name] | undefined;
    };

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
  readonly create: (...args: WithMembers<Given, [options?: CreateOptions]>) => Created<T>;
  /** The same, but it waits for an async factory, setter or `@PostConstruct`, at any depth. */
  createAsync(...args: WithMembers<Given, [options?: CreateOptions]>): Promise<Created<T>>;
  /** Makes `count` beans at once, each from the same members. */
  createList(count: number, ...args: WithMembers<Given, [options?: CreateOptions]>): Created<T>[];
  /**
   * Describes an array of `count` beans: a decorator, a member or a `useBean`.
   *
   * @example
   * @InjectUser.list(3, { name: "Kai" }) customers!: User[];
   */
  list(count: number, ...members: WithMembers<Given>): ValueUse<T[], M>;
  /**
   * A value decorator with further defaults. It shares this one's sequences.
   *
   * @example
   * const InjectAdmin = InjectUser.with({ role: "admin" });
   */
  with<Key extends keyof Given = never>(
    members: Pick<Given, Key>,
  ): ValueAnnotation<M, T, Defaulted<Given, Key>>;
}
