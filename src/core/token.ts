import type { Token, TypedToken } from "./token-types.js";

/**
 * A unique key for a bean of type `T`, for what no class stands for. The name is for messages.
 *
 * @example
 * const API_URL = token<string>("API_URL");
 */
export function token<T>(name: string): TypedToken<T> {
  return Symbol(name) as TypedToken<T>;
}

/** The token's name, without quotes. */
export function nameOf(token: Token): string {
  if (typeof token === "string") return token;
  return (typeof token === "symbol" ? token.description : token.name) || "(unnamed)";
}

/** The token as source code would write it. */
export function quoted(token: Token): string {
  return typeof token === "string" ? `"${token}"` : nameOf(token);
}
