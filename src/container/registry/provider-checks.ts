import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import type { Token } from "../../core/token-types.js";
import { quoted } from "../../core/token.js";
import type { BeanScope } from "./bean-scope.js";

const SCOPES = ["transient", "singleton", "scoped"];
const PROVIDERS = ["useValue", "useClass", "useFactory", "useToken", "useBean", "fromScope"];
const OPTIONS = ["scope", "dispose", "args", "when", "fallback"];

/** The error for a provider that makes no sense. */
export function invalidProvider(token: Token, problem: string, fix: string): BeanwireError {
  return new BeanwireError("INVALID_PROVIDER", `The provider of ${quoted(token)} ${problem}.`, fix);
}

/** The error for a `dispose` that is no function, or belongs to a transient. */
export function unusableDispose(token: Token): BeanwireError {
  return invalidProvider(
    token,
    "has a dispose that cannot run",
    "Give a function, and make the bean singleton or scoped: no transient is kept.",
  );
}

/** Refuses a scope that does not exist. */
export function checkedScope(token: Token, scope: BeanScope = "transient"): BeanScope {
  if (SCOPES.includes(scope)) return scope;
  throw invalidProvider(token, `has the scope "${scope}"`, `Use ${SCOPES.join(", ")}.`);
}

/** The one key of the provider that says where the bean comes from; `""` for the token's class. */
export function providerKey(token: Token, provider: object): string {
  if (typeof provider !== "object" || !provider) {
    throw invalidProvider(token, "is not an object", "Write { useClass: Type } or { useValue }.");
  }
  let found = "";
  for (const key in provider) {
    if (OPTIONS.includes(key)) continue;
    if (!PROVIDERS.includes(key)) {
      const known = [...PROVIDERS, ...OPTIONS];
      throw invalidProvider(
        token,
        `has the unknown option "${key}"`,
        `${didYouMean(key, known)}Use ${known.join(", ")}.`,
      );
    }
    if (found) throw invalidProvider(token, `has both ${found} and ${key}`, "Keep one.");
    found = key;
  }
  if (found || typeof token === "function") return found;
  throw invalidProvider(token, "is missing", `Give one of ${PROVIDERS.join(", ")}.`);
}
