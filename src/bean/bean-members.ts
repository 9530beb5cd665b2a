import type { Reference } from "./references.js";

type Callable = (...args: never[]) => unknown;

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type IsCapital<Letter extends string> = Letter extends Lowercase<Letter> ? false : true;

/** `age` for `Age`, but `URL` for `URL`. */
type PropertyName<Name> = Name extends `${infer First}${infer Rest}`
  ? IsCapital<First> extends false
    ? never
    : Rest extends `${infer Second}${string}`
      ? IsCapital<Second> extends true
        ? Name
        : Uncapitalize<Name>
      : Lowercase<First>
  : never;

type NameAfter<Prefix extends string, T, Key extends keyof T> = T[Key] extends Callable
  ? Key extends `${Prefix}${infer Name}`
    ? PropertyName<Name>
    : never
  : never;

type SetterProperties<T> = {
  [
    Key in keyof T as T[Key] extends (value: never) => unknown ? NameAfter<"set", T, Key> : never
  ]: T[Key] extends (value: infer Value) => unknown ? Value : never;
};

type FieldName<T, Key extends keyof T> = Key extends keyof SetterProperties<T> | symbol
  ? never
  : [NameAfter<"get" | "is" | "set", T, Key>] extends [never]
    ? Same<Pick<T, Key>, { -readonly [Own in Key]: T[Own] }> extends true
      ? Key
      : Same<Pick<T, Key>, { -readonly [Own in keyof Pick<T, Key>]: T[Own] }> extends true
        ? Key
        : never
    : never;

/** The writable properties of a `T`: its fields, accessors and `setName()` methods. */
export type BeanProperties<T> = SetterProperties<T> & {
  [Key in keyof T as FieldName<T, Key>]: T[Key];
};

/** A value annotation with its members, which makes a `T`. */
export interface DescribedBean<T> {
  /** Carries the bean's type. Never set. */
  readonly "~bean": T;
}

type Nested<Value> = Value extends Callable
  ? never
  : Value extends readonly unknown[]
    ? { readonly [Index in keyof Value]: MemberValue<Value[Index]> }
    : Value extends object
      ? { [Key in keyof Value]: MemberValue<Value[Key]> }
      : never;

/** What a member of the type `Value` may be given: a value, `ref`, `setting` or an annotation. */
export type MemberValue<Value> = Value | Reference<Value> | DescribedBean<Value> | Nested<Value>;

/** The members `M`, each of which may also come from the container. */
export type ValueMembers<M> = { readonly [Key in keyof M]: MemberValue<M[Key]> };

/** The members that describe a `T`. Each may be left out. */
export type BeanMembers<T> = {
  readonly [Key in keyof BeanProperties<T>]?: MemberValue<BeanProperties<T>[Key]> | undefined;
};
