import type { Schema } from "../core/annotation/schema.js";
import type { SettingType } from "../core/dependency.js";
import { isObject } from "../core/is-object.js";
import { TEXT_TYPES } from "./text-types.js";

/** The value that a setting of the type `T` has. */
export type SettingValue<T> = T extends { readonly "~standard": { readonly types?: infer Types } }
  ? NonNullable<Types> extends { readonly output: infer Output }
    ? Output
    : never
  : T extends readonly [infer Item]
    ? SettingValue<Item>[]
    : T extends DateConstructor
      ? Date
      : T extends (value: never) => infer Primitive
        ? Primitive
        : T extends new (text: string) => infer Instance
          ? Instance
          : never;

/** Whether the value is a Standard Schema. ArkType's are functions. */
export function isSchema(value: unknown): value is Schema {
  return isObject(value) && "~standard" in value;
}

/** Whether the value names a type, and so is not a default. */
export function isSettingTarget(value: unknown): value is SettingType {
  if (Array.isArray(value)) return value.length === 1 && isSettingTarget(value[0]);
  return TEXT_TYPES.has(value as never) || isSchema(value);
}
