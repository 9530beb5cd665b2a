import type { Class } from "../annotation/class.js";
import type { Token } from "../annotation/token-types.js";
import type { DescribedBean } from "../bean/bean-members.js";
import type { Container } from "./container.js";
import type { Injectable } from "./decorators/injectable.js";

/** How long a bean lives: one injection, its container's life, or one scope's. */
export type BeanScope = "transient" | "singleton" | "scoped";

/** What any provider may say about its bean's life. */
export interface Lifetime<T> {
  /** By default `transient`, or what the class's `@Bean` says. */
  readonly scope?: BeanScope;
  /** Runs when the container is disposed, in place of the bean's own `dispose` method. */
  readonly dispose?: (bean: T) => unknown;
}

/** Constructs and injects a class. */
export interface ClassProvider<T> extends Lifetime<T> {
  readonly useClass: Class<T>;
  /** What the constructor receives, in place of what the class declares. */
  readonly args?: readonly Injectable[];
}

/** Hands out one value as it is. The container disposes it only if `dispose` is given. */
export interface ValueProvider<T> extends Pick<Lifetime<T>, "dispose"> {
  readonly useValue: T;
}

/** Calls a function, which may be async, and hands out its result as it is. */
export interface FactoryProvider<T> extends Lifetime<T> {
  readonly useFactory: (container: Container) => T | PromiseLike<T>;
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
export interface ScopeProvider {
  readonly fromScope: true;
}

/** Says where the bean of a token comes from. */
export type Provider<T = unknown> =
  | ClassProvider<T>
  | ValueProvider<T>
  | FactoryProvider<T>
  | BeanProvider<T>
  | TokenProvider<T>
  | ScopeProvider;
