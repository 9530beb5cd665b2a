import type { AbstractClass } from "./class.js";

/** A unique key for a bean of type `T`, made by `token()`. */
export type TypedToken<T> = symbol & { readonly "~type": T };

/** What a bean is registered and asked for by. Strings and plain symbols carry no type. */
export type Token<T = unknown> = AbstractClass<T> | TypedToken<T> | string | UntypedSymbol;

/** A symbol that `token()` did not make. */
export type UntypedSymbol = symbol & { readonly "~type"?: never };
