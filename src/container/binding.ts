import type { Token } from "../annotation/token-types.js";
import type { Need, Recipe } from "../bean/recipe.js";
import type { Build } from "./building/build.js";
import type { BeanScope } from "./provider.js";
import type { Scope } from "./scope.js";

/** Where a bean comes from. `scope` is one that each scope registers. */
export type BeanKind = "class" | "value" | "factory" | "alias" | "described" | "scope";

/** A recipe with what only the container's own providers need. */
export interface Source extends Omit<Recipe, "make"> {
  readonly make?:
    ((values: readonly unknown[], scope: Scope, build?: Build) => unknown) | undefined;
  /** What `make` returns is the bean, even if it is a promise. */
  readonly sync?: boolean;
  /** What `make` returns is not injected. */
  readonly bare?: boolean;
  /** What `make` resolves by itself, as far as that is known beforehand. */
  readonly hidden?: readonly Need[];
}

/** A finished bean. The wrapper tells a bean that is `undefined` from one that is missing. */
export interface Held {
  readonly instance: unknown;
}

/** One way to get a bean: a registration, or a class or recipe that is built on demand. */
export class Binding implements Held {
  /** The bean, for a value. */
  instance: unknown;
  dispose: ((bean: never) => unknown) | undefined;
  /** The bean belongs to a tsyringe container, so it is not ours to dispose. */
  borrowed = false;
  /** `start` leaves it until it is needed. */
  lazy = false;
  /** It has been built once, so its dependencies are known to be sound. */
  built = false;
  /** Building it takes more than a plain call: it waited, was in a cycle, or has parts to undo. */
  intricate = false;
  /** The tokens that its own code has resolved, which no annotation shows. */
  asked: Set<Token> | undefined;

  constructor(
    readonly token: Token,
    readonly kind: BeanKind,
    readonly scope: BeanScope,
    readonly owner: Scope,
    /** How to make it; `undefined` for a value. */
    readonly source?: Source,
  ) {}

  /** The scope that builds and holds the bean when `asker` wants it. */
  homeFor(asker: Scope): Scope {
    return this.scope === "singleton" ? this.owner : asker;
  }
}
