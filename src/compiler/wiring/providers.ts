import type { ts } from "ts-morph";
import { matchesProfiles } from "../../container/registry/profiles.js";
import { findBuiltIn } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import type { AnnotationModel, ClassModel, MemberModel } from "../scan/model.js";
import { type Value, isAbsent, isOff, textOf, textsOf } from "../scan/value.js";
import type { StaticContainer } from "./containers.js";
import { describedClass } from "./described.js";
import { type StaticToken, tokenOf } from "./tokens.js";

const SCOPES = ["singleton", "scoped", "transient"] as const;

/** How long a bean lives. */
type StaticScope = (typeof SCOPES)[number] | "unknown";

/** Where a provider is registered. */
export interface Site {
  /** The call of `register` or `install`. */
  readonly call: ts.CallExpression;
  readonly container: StaticContainer;
  /** The function or file that makes the call. */
  readonly code: ts.Node;
  /** That code can run without registering this provider. */
  readonly isConditional: boolean;
  readonly isInTest: boolean;
  /** A module through which it is installed has a `when`. */
  readonly hasCondition?: boolean | undefined;
  /** The profiles of the modules through which it is installed. */
  readonly profiles: readonly Value[];
}

/** The options that decide, when the program runs, whether a provider is there. */
interface Conditions {
  /** It has `fallback`. */
  readonly isFallback?: boolean | undefined;
  /** It has a `when`, itself or through its module. */
  readonly hasCondition?: boolean | undefined;
}

/** How a token gets its bean. */
export type StaticProvider = Conditions & {
  readonly scope: StaticScope;
  /** `undefined` for a class that is built on demand, and for what nobody registers. */
  readonly site?: Site | undefined;
  /** What the constructor or factory receives, where the provider lists it. */
  readonly args?: Value | undefined;
  /** The profiles without which it is not there. */
  readonly profile?: Value | undefined;
} & (
    | { readonly kind: "class"; readonly class: ClassModel }
    /** `written` is the `useToken`; one that `@Bean({ as })` makes has none. */
    | { readonly kind: "alias"; readonly target: StaticToken; readonly written?: Value }
    | { readonly kind: "value" | "factory"; readonly given: Value }
    /** A `@Provides` method. */
    | { readonly kind: "method"; readonly method: MemberModel; readonly module: ClassModel }
    /** `useBean`. */
    | {
        readonly kind: "described";
        readonly annotation: AnnotationModel;
        readonly class: ClassModel | undefined;
      }
    /** Provided, but in a way that cannot be followed. `given` is what is in the way. */
    | { readonly kind: "opaque"; readonly given?: Value | undefined }
    /** Each scope registers it. */
    | { readonly kind: "scope" }
  );

/** The keys of a provider, of which it has one. */
export const PROVIDER_KEYS = [
  "useValue",
  "useClass",
  "useFactory",
  "useToken",
  "useBean",
  "fromScope",
];

/** A provider of which nothing more is known. */
export const OPAQUE: StaticProvider = { kind: "opaque", scope: "unknown" };

function scopeOf(value: Value | undefined, fallback: StaticScope): StaticScope {
  if (isAbsent(value)) return fallback;
  return SCOPES.find((scope) => scope === textOf(value)) ?? "unknown";
}

function unlessAbsent(value: Value | undefined): Value | undefined {
  return isAbsent(value) ? undefined : value;
}

/** The conditions among the options of a provider, `@Bean`, `@Provides` or `@Module`. */
export function conditionsIn(options: ReadonlyMap<string, Value> | undefined): Conditions {
  return {
    ...(!isOff(options?.get("fallback")) && { isFallback: true }),
    ...(!isOff(options?.get("when")) && { hasCondition: true }),
  };
}

/** How a class is built when nothing but its own decorators say. */
export function ownProvider(model: ClassModel): StaticProvider & { kind: "class" } {
  const bean = findBuiltIn(model, "Bean");
  const isUnclear =
    model.isAmbient || model.otherDecorators.length > 0 || bean?.hasAllMembers === false;
  const scope = bean ? scopeOf(bean.members.get("scope"), "singleton") : "transient";
  const profile = unlessAbsent(bean?.members.get("profile"));
  return {
    kind: "class",
    class: model,
    scope: isUnclear ? "unknown" : scope,
    profile,
    ...conditionsIn(bean?.members),
  };
}

/** The `@Module` of a class, or of its nearest base that has one. */
export function moduleAnnotationOf(model: ClassModel): AnnotationModel | undefined {
  return lineageOf(model)
    .map((one) => findBuiltIn(one, "Module"))
    .findLast(Boolean);
}

/** The provider that a module's `@Provides` method is. */
export function methodProvider(
  module: ClassModel,
  method: MemberModel,
  { members, hasAllMembers }: AnnotationModel,
): StaticProvider {
  const scope = hasAllMembers ? scopeOf(members.get("scope"), "singleton") : "unknown";
  const [args, profile] = [unlessAbsent(members.get("args")), unlessAbsent(members.get("profile"))];
  return { kind: "method", module, method, scope, args, profile, ...conditionsIn(members) };
}

function basicProvider(token: StaticToken, given: Value | undefined): StaticProvider {
  const hiddenBy = (value: Value | undefined): StaticProvider => ({
    kind: "opaque",
    scope: "unknown",
    given: value,
  });
  if (given && !isAbsent(given) && given.kind !== "object") return hiddenBy(given);
  const options = given?.kind === "object" ? given.properties : new Map<string, Value>();
  const scope = scopeOf(options.get("scope"), "transient");
  const args = unlessAbsent(options.get("args"));
  const [value, factory, alias, bean, type] = ["Value", "Factory", "Token", "Bean", "Class"].map(
    (kind) => options.get(`use${kind}`),
  );
  if (value) return { kind: "value", given: value, scope: "singleton" };
  if (factory) return { kind: "factory", given: factory, scope, args };
  if (!isOff(options.get("fromScope"))) return { kind: "scope", scope: "scoped" };
  if (bean) {
    if (bean.kind !== "annotation") return hiddenBy(bean);
    // A value decorator with no `type` makes a bean of the token's class.
    const declared =
      token.kind === "class" ? ({ kind: "class", class: token.key } as const) : undefined;
    const { annotation } = bean;
    return { kind: "described", annotation, class: describedClass(annotation, declared), scope };
  }
  if (alias) {
    const target = tokenOf(alias);
    return target ? { kind: "alias", target, written: alias, scope } : hiddenBy(alias);
  }
  const built = type ? tokenOf(type) : token;
  if (built?.kind !== "class") return hiddenBy(type);
  const own = ownProvider(built.key);
  return { ...own, scope: scopeOf(options.get("scope"), own.scope), args };
}

/** The provider that `register(token, given)` makes. */
export function registeredProvider(token: StaticToken, given: Value | undefined): StaticProvider {
  const options = given?.kind === "object" ? given.properties : undefined;
  return { ...basicProvider(token, given), ...conditionsIn(options) };
}

/** The provider as it is registered at the site. Whether a condition holds is left to the run. */
export function registeredAt(provider: StaticProvider, site: Site): StaticProvider {
  const hasCondition = provider.hasCondition ?? site.hasCondition;
  const isConditional = site.isConditional || !!hasCondition || !!provider.isFallback;
  return { ...provider, hasCondition, site: { ...site, isConditional } };
}

/** Lists of profiles. The provider is there only if each list has a profile that is on. */
export function profilesOf({ profile, site }: StaticProvider): Value[] {
  return [...(site?.profiles ?? []), ...(profile ? [profile] : [])];
}

/** Whether the provider is there under the profiles; `undefined` if that is not known. */
export function isActive(
  provider: StaticProvider,
  profiles: readonly string[] | undefined,
): boolean | undefined {
  const results = profilesOf(provider)
    .map(textsOf)
    .map((wanted) => wanted && profiles && matchesProfiles(wanted, profiles));
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}
