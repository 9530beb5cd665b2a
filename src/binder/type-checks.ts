// What binder files use to have tsc confirm the declared types that they were made from.

/** What a check gives when it fails, which tsc then shows in its error. */
export type OutOfDate = "The binder is out of date. Run beanwire generate.";

type Identical<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Present<Type> = Exclude<Type, null | undefined>;

/**
 * For generated code: `true` if the declared type is the bound one. Two classes of the same shape
 * count as identical, but only a class and itself make a union of one.
 */
export type Same<Declared, Bound> = [
  Identical<Present<Declared>, Bound>,
  Identical<Present<Declared> | Bound, Bound>,
] extends [true, true]
  ? true
  : OutOfDate;

/** For generated code: `true` if the value can be assigned to the target. */
export type Fits<Value, Target> = [Value] extends [Target] ? true : OutOfDate;

/** For generated code: the type that a decorator's member, or its parameter at `Index`, takes. */
export type DeclaredIn<Context, Index extends number> = Context extends {
  readonly access: { set(host: never, value: infer Value): void };
}
  ? Value
  : Context extends { readonly access: { get(host: never): (...values: infer Values) => unknown } }
    ? Values[Index]
    : never;

/** For generated code: `never`, unless the context is that member's and one of the checks fails. */
export type Changed<Context, Host, Name, Checks> = Context extends {
  readonly name: Name;
  readonly kind: "field" | "accessor" | "setter" | "method";
  readonly access: { has(host: infer Owner): boolean };
}
  ? [Owner, Host] extends [Host, Owner]
    ? Checks extends readonly true[]
      ? never
      : unknown
    : never
  : never;

/** For generated code: compiles only if each check is `true`, and does nothing. */
export function checkTypes<Checks extends readonly true[]>(checks?: Checks): void {
  void checks;
}
