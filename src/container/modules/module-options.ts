import type { AbstractClass, Class } from "../../core/annotation/class.js";
import { recordsOf } from "../../core/annotation/records.js";
import type { Condition } from "../registry/conditions.js";

/** The members of `@Module`. */
export interface ModuleOptions {
  /** The modules to install first. Write `() => Other` for one that is defined later. */
  readonly imports?: readonly (AbstractClass | (() => AbstractClass))[];
  /** Classes to register, and namespaces (`import * as`) whose `@Bean` exports are. */
  readonly beans?: readonly (Class | (() => Class) | object)[];
  /** Unless this holds, the module is left out, with its imports and beans. */
  readonly when?: Condition;
}

/** The `id` of `@Module`. */
export const MODULE_ID = "beanwire/Module";

/** What the `@Module` of a class says, if it is one. */
export function moduleOptionsOf(type: unknown): ModuleOptions | undefined {
  if (typeof type !== "function") return undefined;
  return recordsOf(type as Class).find(({ definition }) => definition.id === MODULE_ID)?.members;
}
