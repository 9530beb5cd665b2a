import { labelOf } from "../../core/annotation/decorator-modes.js";
import type { Dependency } from "../../core/dependency.js";
import type { Need } from "../../core/recipe.js";
import { Reference, type TokenOrForward, tokenOf } from "../../core/reference.js";
import type { TypedKey } from "../../core/token-types.js";

/** What can be asked for: a token, `() => token`, `providerOf(token)` or `setting(name)`. */
export type Injectable = TokenOrForward | Reference;

/** A list of `args`. */
export type Injectables = readonly Injectable[];

/** A token that knows its bean's type, or a function that returns one. */
export type Typed<T> = TypedKey<T> | (() => TypedKey<T>);

/** The dependency that `wanted` stands for at the member `where`. */
export function dependencyOn(wanted: unknown, where: string): Dependency {
  return wanted instanceof Reference ? wanted.dependency(where) : { token: tokenOf(wanted, where) };
}

/** The needs for the `args` of the constructor or factory `name`. */
export function argumentNeeds(args: unknown, name: string): Need[] {
  return (args as unknown[]).map((wanted, index) => {
    const label = labelOf(name, undefined, index);
    // A spread is slow in code that has not warmed up, and most entries are plain tokens.
    if (wanted instanceof Reference) return { ...wanted.dependency(label), label };
    return { token: tokenOf(wanted, label), label, fix: "Register it." };
  });
}
