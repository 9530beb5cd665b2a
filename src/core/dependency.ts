import type { Schema } from "./annotation/schema.js";
import type { Token } from "./token-types.js";

/** A bean of the container. */
export interface BeanDependency {
  readonly token: Token;
  /** `undefined` if the container does not have it. */
  readonly optional?: boolean;
  /** An array of every bean registered for the token. */
  readonly all?: boolean;
  /** A function that resolves the bean each time it is called. */
  readonly deferred?: boolean;
  /** A transient that is released and disposed right after its host. */
  readonly owned?: boolean;
}

/** What a setting can become: a built-in type, a list such as `[Number]`, or a schema's output. */
export type SettingType =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | DateConstructor
  | RegExpConstructor
  | (new (url: string) => { readonly href: string })
  | Schema
  | readonly [SettingType];

/** One of the container's settings. */
export interface SettingDependency {
  readonly setting: string;
  readonly default?: unknown;
  readonly type?: SettingType;
}

/** A new bean that a value decorator describes. Only Beanwire makes these. */
export interface DescribedDependency {
  readonly described: {
    /** Builds the bean with no container. */
    build(): object;
  };
}

/**
 * Something that an injection step needs. Being data, it can be validated, drawn, awaited and
 * linked before the step runs.
 */
export type Dependency = BeanDependency | SettingDependency | DescribedDependency;
