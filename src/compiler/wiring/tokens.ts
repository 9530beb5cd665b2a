import type { ts } from "ts-morph";
import type { ClassModel } from "../scan/model.js";
import { type Value, textOf } from "../scan/value.js";

/** A token that is known without running the program. Equal tokens have the same `key`. */
export type StaticToken = { readonly name: string } & (
  | { readonly kind: "class"; readonly key: ClassModel }
  | { readonly kind: "symbol"; readonly key: ts.Declaration }
  | { readonly kind: "string"; readonly key: string }
);

/** The token that a class is. */
export function classToken(model: ClassModel): StaticToken {
  return { kind: "class", key: model, name: model.name };
}

/** The token that a value is, or that `() => Later` leads to. */
export function tokenOf(value: Value | undefined): StaticToken | undefined {
  if (value?.kind === "thunk") return tokenOf(value.result);
  if (value?.kind === "class") return classToken(value.class);
  if (value?.kind === "token") return { kind: "symbol", key: value.declaration, name: value.name };
  const text = textOf(value);
  return text === undefined ? undefined : { kind: "string", key: text, name: JSON.stringify(text) };
}
