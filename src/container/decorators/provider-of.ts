import { Reference, type TokenOrForward, tokenOf } from "../../core/reference.js";
import type { Typed } from "../registry/injectable.js";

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
