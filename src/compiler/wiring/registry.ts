import { ts } from "ts-morph";
import { append } from "../scan/memo.js";
import type { ClassModel } from "../scan/model.js";
import type { Value } from "../scan/value.js";
import type { StaticProvider } from "./providers.js";
import { type StaticToken, tokenOf } from "./tokens.js";

type TokenKind = StaticToken["kind"];

const KINDS: readonly TokenKind[] = ["class", "symbol", "string"];

function kindsOf(type: ts.Type): readonly TokenKind[] {
  if (type.isUnion()) return type.types.flatMap(kindsOf);
  const { flags } = type.isIntersection() ? type.types[0]! : type;
  if (flags & ts.TypeFlags.StringLike) return ["string"];
  if (flags & ts.TypeFlags.ESSymbolLike) return ["symbol"];
  return type.getConstructSignatures().length > 0 ? ["class"] : KINDS;
}

/** What is registered, in whichever container, and where the source shows too little to tell. */
export class Registry {
  /** The tokens that have a provider, by key. */
  readonly tokens = new Map<unknown, StaticToken>();
  /** The kinds of token that may be registered in ways that cannot be followed. */
  readonly openKinds = new Set<TokenKind>();
  /** Classes that a wiring file may build, with arguments and properties of its own. */
  readonly configured = new Set<ClassModel>();
  /** The keys of the tokens that a test overrides, which leaves the program's wiring as it is. */
  readonly overridden = new Set<unknown>();
  /** How many places make a container. */
  containers = 0;
  /** A class that the source does not name is registered, which may be any `@Bean`. */
  hasUnnamedClass = false;
  readonly #providers = new Map<unknown, StaticProvider[]>();
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  /** The providers of a token. */
  providersOf({ key }: StaticToken): readonly StaticProvider[] {
    return this.#providers.get(key) ?? [];
  }

  /** Notes a provider. A computed token could be any of those that its type allows. */
  add(value: Value | undefined, provide: (token: StaticToken) => StaticProvider): void {
    const token = tokenOf(value);
    if (token) {
      this.tokens.set(token.key, token);
      append(this.#providers, token.key, provide(token));
    } else if (value?.kind !== "global") {
      this.#open(value ? kindsOf(this.#checker.getTypeAtLocation(value.node)) : KINDS);
    }
  }

  /** Notes that any token at all may be registered. */
  openAll(): void {
    this.#open(KINDS);
  }

  #open(kinds: readonly TokenKind[]): void {
    for (const kind of kinds) this.openKinds.add(kind);
  }
}
