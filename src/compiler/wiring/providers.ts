import type { ts } from "ts-morph";
import { findBuiltIn } from "../scan/annotations.js";
import type { ClassModel } from "../scan/model.js";
import { type Value, isAbsent, isOff, textOf } from "../scan/value.js";
import { type StaticToken, tokenOf } from "./tokens.js";

const SCOPES = ["singleton", "scoped", "transient"] as const;

/** How long a bean lives. */
export type StaticScope = (typeof SCOPES)[number] | "unknown";

/** How a token gets its bean. */
export type StaticProvider = {
  readonly scope: StaticScope;
  /** The `register` call, if there is one. */
  readonly call?: ts.CallExpression | undefined;
} & (
  | { readonly kind: "class"; readonly class: ClassModel }
  | { readonly kind: "alias"; readonly target: StaticToken }
  | { readonly kind: "value" | "factory"; readonly given: Value }
  /** Provided, but in a way that cannot be followed. */
  | { readonly kind: "opaque" }
  /** Each scope registers it. */
  | { readonly kind: "scope" }
);

/** A provider of which nothing more is known. */
export const OPAQUE: StaticProvider = { kind: "opaque", scope: "unknown" };

function scopeOf(value: Value | undefined, fallback: StaticScope): StaticScope {
  if (isAbsent(value)) return fallback;
  return SCOPES.find((scope) => scope === textOf(value)) ?? "unknown";
}

/** How a class is built when nothing but its own decorators say. */
export function ownProvider(model: ClassModel): StaticProvider & { kind: "class" } {
  const bean = findBuiltIn(model, "Bean");
  const isUnclear =
    model.isAmbient || model.otherDecorators.length > 0 || bean?.hasAllMembers === false;
  const scope = bean ? scopeOf(bean.members.get("scope"), "singleton") : "transient";
  return { kind: "class", class: model, scope: isUnclear ? "unknown" : scope };
}

/** The provider that `register(token, given)` makes. */
export function registeredProvider(token: StaticToken, given: Value | undefined): StaticProvider {
  if (given && !isAbsent(given) && given.kind !== "object") return OPAQUE;
  const options = given?.kind === "object" ? given.properties : new Map<string, Value>();
  const scope = options.get("scope");
  const [value, factory] = [options.get("useValue"), options.get("useFactory")];
  if (value) return { kind: "value", given: value, scope: "singleton" };
  if (factory) return { kind: "factory", given: factory, scope: scopeOf(scope, "transient") };
  if (!isOff(options.get("fromScope"))) return { kind: "scope", scope: "scoped" };
  if (options.has("useToken")) {
    const target = tokenOf(options.get("useToken"));
    return target ? { kind: "alias", target, scope: scopeOf(scope, "transient") } : OPAQUE;
  }
  const built = options.has("useClass") ? tokenOf(options.get("useClass")) : token;
  if (built?.kind !== "class") return OPAQUE;
  const own = ownProvider(built.key);
  return { ...own, scope: scopeOf(scope, own.scope) };
}
