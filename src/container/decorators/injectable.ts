import type { AbstractClass } from "../../annotation/class.js";
import type { Dependency } from "../../annotation/dependency.js";
import type { TypedToken } from "../../annotation/token-types.js";
import { Reference, type TokenOrForward, tokenOf } from "../../bean/references.js";

/** What can be asked for: a token, `() => token`, `providerOf(token)` or `setting(name)`. */
export type Injectable = TokenOrForward | Reference;

/** A token that knows its bean's type, or a function that returns one. */
export type Typed<T> = AbstractClass<T> | TypedToken<T> | (() => AbstractClass<T> | TypedToken<T>);

/** The dependency that `wanted` stands for at the member `where`. */
export function dependencyOn(wanted: unknown, where: string): Dependency {
  return wanted instanceof Reference ? wanted.dependency(where) : { token: tokenOf(wanted, where) };
}

/**
 * Asks for a function that resolves the token each time it is called.
 *
 * @example
 * @Inject(providerOf(Job)) private newJob!: () => Job;
 */
export function providerOf<T>(token: Typed<T>): Reference<() => T>;
/** Asks for a function that resolves a string or symbol each time it is called. */
export function providerOf<T = never>(token: TokenOrForward): Reference<() => T>;
export function providerOf(token: TokenOrForward): Reference {
  return new Reference((where) => ({ token: tokenOf(token, where), deferred: true }));
}
