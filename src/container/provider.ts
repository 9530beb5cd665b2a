import type { Class } from "../core/annotation/class.js";
import type { Token } from "../core/token-types.js";
import type { DescribedBean } from "../values/bean-members.js";
import type { Container } from "./container.js";
import type { ClassTaking, List, ValuesOf } from "./registry/argument-types.js";
import type { BeanScope } from "./registry/bean-scope.js";
import type { Conditional } from "./registry/conditions.js";
import type { Injectables } from "./registry/injectable.js";

/** What any provider may say about its bean's life, and about whether it counts. */
export interface Lifetime<T> extends Conditional {
  /** By default `transient`, or what the class's `@Bean` says. */
  readonly scope?: BeanScope;
  /** Runs when the container is disposed, in place of the bean's own `dispose` method. */
  readonly dispose?: (bean: T) => unknown;
}

/** The `args` of a provider, if it has any. */
export type OptionalArgs = Injectables | undefined;

/** What a class must be for `args`, if there are any. */
export type Taking<Args, Last extends List, Other extends List> = Args extends List
  ? ClassTaking<Args, Last, Other>
  : unknown;

/** Constructs and injects a class. */
export interface ClassProvider<T, Args, Last extends List, Other extends List> extends Lifetime<T> {
  readonly useClass: Class<T> & Taking<Args, Last, Other>;
  /** What the constructor receives, in place of what the class declares. */
  readonly args?: Args | Unchecked<Args>;
}

/** Once a type argument is written out, TypeScript infers no other, so any `args` must do. */
type Unchecked<Args> = [Args] extends [undefined] ? Injectables : never;

/** Hands out one value as it is. The container disposes it only if `dispose` is given. */
export interface ValueProvider<T> extends Omit<Lifetime<T>, "scope"> {
  readonly useValue: T;
}

/** Calls a function, which may be async, and hands out its result as it is. */
export interface FactoryProvider<T, Args> extends Lifetime<T> {
  readonly useFactory: (
    ...values: [Args] extends [undefined] ? [container: Container] : ValuesOf<Args>
  ) => T | PromiseLike<T>;
  /** What the factory receives, in place of the container. `validate` and `graph` see them. */
  readonly args?: Args;
}

/** A factory whose `args` could not be inferred. */
export interface UncheckedFactoryProvider<T, Args> extends Lifetime<T> {
  readonly useFactory: CallableFunction;
  readonly args: Unchecked<Args>;
}

/** Makes the bean that a value decorator describes. */
export interface BeanProvider<T> extends Lifetime<T> {
  readonly useBean: DescribedBean<T>;
}

/** Stands for another token. */
export interface TokenProvider<T> extends Lifetime<T> {
  readonly useToken: Token<T>;
}

/** Declares that each scope registers the token itself, so that `validate` does not miss it. */
export interface ScopeProvider extends Conditional {
  readonly fromScope: true;
}

/** Says where the bean of a token comes from. `register` infers the types after `T`. */
export type Provider<
  T = unknown,
  Args extends OptionalArgs = undefined,
  Last extends List = never[],
  Other extends List = Last,
> =
  | ClassProvider<T, Args, Last, Other>
  | ValueProvider<T>
  | FactoryProvider<T, Args>
  | BeanProvider<T>
  | TokenProvider<T>
  | ScopeProvider;

/**
 * What `register` takes. `Provider` leaves out the unchecked factory, so that the `useFactory` of a
 * `Provider` has a signature that can be called.
 */
export type GivenProvider<T, Args extends OptionalArgs, Last extends List, Other extends List> =
  UncheckedFactoryProvider<T, Args> | Provider<T, Args, Last, Other>;
