import type { Token } from "../core/token-types.js";
import type { Scope } from "./registry/scope.js";
import type { Substitutes } from "./registry/substitutes.js";

/** A scope's substitutes, as `config/` and `testing/` fill them in. */
export class SubstituteTable implements Substitutes {
  isTest = false;
  /** For each class, a function that chooses the token to stand in for it. */
  readonly standIns = new Map<Token, () => Token | undefined>();
  readonly overridden = new Set<Token>();
  readonly stubs = new Map<Token, object>();
  adaptPlan: Substitutes["adaptPlan"];
  beforeLookup: Substitutes["beforeLookup"];

  standInFor(type: Token): Token | undefined {
    return this.standIns.get(type)?.();
  }

  isOverridden(token: Token): boolean {
    return this.overridden.has(token);
  }

  isStubbed(token: Token): boolean {
    return this.stubs.has(token);
  }
}

/** The scope's table, made now if it has none. */
export function substitutesOf(scope: Scope): SubstituteTable {
  scope.substitutes ??= new SubstituteTable();
  return scope.substitutes as SubstituteTable;
}
