import type { AbstractClass } from "./annotation/class.js";

/** A unique key for a bean of type `T`, made by `token()`. */
export type TypedToken<T> = symbol & { readonly "~type": T };

/** A class whose constructor is private or protected, which no constructor type admits. */
export interface HiddenClass<T> extends NewableFunction {
  readonly prototype: NoInfer<T>;
}

/** A token that knows its bean's type. */
export type TypedKey<T> = AbstractClass<T> | HiddenClass<T> | TypedToken<T>;

/** What a bean is registered and asked for by. Strings and plain symbols carry no type. */
export type Token<T = unknown> = TypedKey<T> | string | UntypedSymbol;

/** A symbol that `token()` did not make. */
export type UntypedSymbol = symbol & { readonly "~type"?: never };
