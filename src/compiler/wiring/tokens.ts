import type { ts } from "ts-morph";
import type { ClassModel } from "../scan/model.js";
import { type Value, textOf } from "../scan/value.js";

/** A token that is known without running the program. Equal tokens have the same `key`. */
export type StaticToken = { readonly name: string } & (
  | { readonly kind: "class"; readonly key: ClassModel }
  | {
      readonly kind: "symbol";
      /** The symbol itself for `Symbol.for`, else the declaration. */
      readonly key: ts.Declaration | symbol;
      readonly declaration: ts.Declaration;
    }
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
  if (value?.kind === "token") {
    const { name, declaration, sharedKey } = value;
    const key = sharedKey === undefined ? declaration : Symbol.for(sharedKey);
    return { kind: "symbol", key, name, declaration };
  }
  const text = textOf(value);
  return text === undefined ? undefined : { kind: "string", key: text, name: JSON.stringify(text) };
}

/** What makes the token; nothing for a string or `Symbol.for`, which anyone can write. */
export function declarationOf({ kind, key }: StaticToken): ts.Declaration | undefined {
  if (kind === "class") return key.node;
  return typeof key === "object" ? key : undefined;
}

/** The token's name without quotes or `Symbol.for`, as the runtime has it. */
export function plainName({ key, name }: StaticToken): string {
  if (typeof key === "string") return key;
  return typeof key === "symbol" ? key.description! : name;
}
