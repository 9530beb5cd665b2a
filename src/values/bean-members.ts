import type { Reference } from "../core/reference.js";

type Callable = (...args: never[]) => unknown;

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type IsCapital<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;

/** `age` for `Age`, `URL` for `URL`, and both `XIndex` and `xIndex` for `XIndex`. */
type PropertyName<Name> = Name extends `${infer First}${infer Rest}`
  ? IsCapital<First> extends false
    ? never
    : Rest extends `${infer Second}${infer Tail}`
      ? IsCapital<Second> extends true
        ? Name | (Tail extends Capitalize<Tail> ? never : Uncapitalize<Name>)
        : Uncapitalize<Name>
      : Lowercase<First>
  : never;

/** The one argument with which parameters like these can be called. */
type SoleArgument<Parameters extends unknown[]> = Parameters extends []
  ? never
  : [Parameters[0]] extends Parameters
    ? Parameters[0]
    : never;

/** What a function takes as its only argument, in any of its last five overloads. */
type SetterValue<Setter> = Setter extends {
  (...args: infer A extends unknown[]): unknown;
  (...args: infer B extends unknown[]): unknown;
  (...args: infer C extends unknown[]): unknown;
  (...args: infer D extends unknown[]): unknown;
  (...args: infer E extends unknown[]): unknown;
}
  ? SoleArgument<A | B | C | D | E>
  : never;

type PropertyOfSetter<T, Key extends keyof T> = Key extends `set${infer Name}`
  ? T[Key] extends Callable
    ? [SetterValue<T[Key]>] extends [never]
      ? never
      : PropertyName<Name>
    : never
  : never;

type SetterProperties<T> = {
  [Key in keyof T as PropertyOfSetter<T, Key>]: SetterValue<T[Key]>;
};

/**
 * Whether the member is a `setName()` method. No other method can be told from a field that holds a
 * function: `parse = JSON.parse` has the very type of one.
 */
type IsSetter<Member, Key> = [Member, Key] extends [Callable, `set${infer Name}`]
  ? [PropertyName<Name>] extends [never]
    ? false
    : true
  : false;

/** Whether the member is the `getName()` or `isName()` of a property that the bean has. */
type IsGetter<T, Key extends keyof T> = Key extends `${"get" | "is"}${infer Name}`
  ? T[Key] extends () => unknown
    ? [PropertyName<Name> & (keyof T | keyof SetterProperties<T>)] extends [never]
      ? false
      : true
    : false
  : false;

type IsReadonly<T, Key extends keyof T> =
  Same<Pick<T, Key>, { -readonly [Own in Key]: T[Own] }> extends true
    ? false
    : Same<Pick<T, Key>, { -readonly [Own in keyof Pick<T, Key>]: T[Own] }> extends true
      ? false
      : true;

type FieldName<T, Key extends keyof T> = Key extends keyof SetterProperties<T> | symbol
  ? never
  : true extends IsSetter<T[Key], Key> | IsGetter<T, Key> | IsReadonly<T, Key>
    ? never
    : Key;

/** The writable properties of a `T`: its fields, accessors and `setName()` methods. */
export type BeanProperties<T> = SetterProperties<T> & {
  [Key in keyof T as FieldName<T, Key>]: T[Key];
};

/** A value annotation with its members, which makes a `T`. */
export interface DescribedBean<T> {
  /** Carries the bean's type. Never set. */
  readonly "~bean": T;
}

type Nested<Value> = Value extends Callable | Date
  ? never
  : Value extends readonly (infer Item)[]
    ? Item[] extends Value
      ? readonly MemberValue<Item>[]
      : { readonly [Index in keyof Value]: MemberValue<Value[Index]> }
    : Value extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<Key, MemberValue<Item>>
      : Value extends ReadonlySet<infer Item>
        ? ReadonlySet<MemberValue<Item>>
        : Value extends object
          ? { [Key in keyof Value]: MemberValue<Value[Key]> }
          : never;

/** What a member of the type `Value` may be given: a value, `ref`, `setting` or an annotation. */
export type MemberValue<Value> = Value | Reference<Value> | DescribedBean<Value> | Nested<Value>;

/** The members `M`, each of which may also come from the container. */
export type ValueMembers<M> = { readonly [Key in keyof M]: MemberValue<M[Key]> };

/**
 * The members that describe a `T`. Each may be left out. An accessor's member has the getter's
 * type, even if the setter takes more. TypeScript cannot tell a method from a field that holds a
 * function, so a method passes here, and fails at run time and in `beanwire check`.
 */
export type BeanMembers<T> = {
  readonly [Key in keyof BeanProperties<T>]?: MemberValue<BeanProperties<T>[Key]> | undefined;
};

/** The members `M`, and those that a schema with this `Input` takes and converts. */
export type WithSchemaInput<M, Input> = unknown extends Input
  ? M
  : {
      readonly [Key in keyof M & (string | number)]?:
        M[Key] | (Key extends keyof Input ? SchemaMember<Input, Key> : never);
    } & {
      readonly [
        Key in keyof Input as string extends Key ? never : Exclude<Key, keyof M>
      ]?: MemberValue<Input[Key]>;
    };

type SchemaMember<Input, Key extends keyof Input> = unknown extends Input[Key]
  ? Key extends keyof { [Own in keyof Input as string extends Own ? never : Own]: 0 }
    ? unknown
    : never
  : MemberValue<Input[Key]>;
