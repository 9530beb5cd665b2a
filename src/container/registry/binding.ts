import type { Class } from "../../core/annotation/class.js";
import type { Recipe } from "../../core/recipe.js";
import type { Token } from "../../core/token-types.js";
import type { BeanScope } from "./bean-scope.js";
import type { Scope } from "./scope.js";

/** Where a bean comes from. `scope` stands for `{ fromScope: true }`. */
export type BeanKind = "class" | "value" | "factory" | "alias" | "described" | "scope";

/** What a recipe's `make` is told of the build that calls it. */
export interface BuildContext {
  readonly scope: Scope;
  /** The singleton or scoped bean that will keep the result. */
  readonly holder: { holdsContainer: boolean } | undefined;
}

/** A recipe with the options that only the container's own providers need. */
export interface BindingRecipe extends Omit<Recipe, "make"> {
  readonly make?: ((values: readonly unknown[], build: BuildContext) => unknown) | undefined;
  /** What `make` returns is the bean, even if it is a promise. */
  readonly sync?: boolean;
}

/** A call that registers by profiles or settings, which a test's container may make anew. */
export interface Decision {
  readonly bind: (scope: Scope) => Binding[];
  /** The tokens that it has registered. */
  readonly tokens: readonly Token[];
  /** What `install` was given, if that is the call. */
  readonly modules?: readonly unknown[] | undefined;
}

/** One way to get a bean: a registration, or a class or recipe that is built on demand. */
export class Binding {
  /** The bean, for a value. */
  instance: unknown;
  dispose: ((bean: never) => unknown) | undefined;
  /** The token that an alias stands for. */
  target: Token | undefined;
  /** It is an alias that a wiring file made: one more name of the same bean. */
  declare isOtherName?: boolean | undefined;
  /** The aliases that its `@Bean({ as })` registered with it. */
  aliases: readonly Binding[] | undefined;
  /** The bean belongs to a tsyringe container, so it is not ours to dispose. */
  borrowed = false;
  /** The tsyringe container whose API registered it, and whose rules it follows. */
  registry: object | undefined;
  /** `start` leaves it until it is needed. */
  lazy = false;
  /** It was unregistered or overridden, so the beans that hold its bean are out of date. */
  isRemoved = false;
  /** A later registration has a higher one. */
  order = 0;
  /** It counts only while its token has no other registration. */
  declare isFallback?: boolean | undefined;
  /** It has a `profile` or a `when`. */
  declare isConditional?: boolean;
  /** For a test's override: the class of the bean that it has replaced. */
  declare replacedClass?: Class | undefined;
  /** The call that registered it, if that may turn out otherwise in a test. */
  declare decision?: Decision | undefined;
  /** A build of it was part of a cycle, which a link could not close. */
  wasInCycle = false;

  constructor(
    readonly token: Token,
    readonly kind: BeanKind,
    readonly scope: BeanScope,
    readonly owner: Scope,
    /** How to make it; `undefined` for a value. */
    readonly recipe?: BindingRecipe,
  ) {}

  /** The scope that builds and keeps the bean when `asker` wants it. */
  homeFor(asker: Scope): Scope {
    return this.scope === "singleton" ? this.owner : asker;
  }
}
