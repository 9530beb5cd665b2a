import type { Class } from "../annotation/class.js";
import type { BeanDependency, DescribedDependency } from "../annotation/dependency.js";
import type { Token } from "../annotation/token-types.js";
import type { RecipeDependency } from "../bean/recipe.js";
import { tokenOf } from "../bean/references.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { type BeanKind, Binding, type Source } from "./binding.js";
import { classSource } from "./class-source.js";
import { beanOptionsOf } from "./decorators/bean.js";
import { matchesProfiles } from "./profiles.js";
import { checkedScope } from "./register.js";
import type { Scope } from "./scope.js";
import { nameOf, quoted } from "./token.js";
import { foreignBindings } from "./tsyringe/foreign-bindings.js";
import { registeredTokens } from "./tsyringe/internals.js";

/** A dependency on a bean, as opposed to a setting. */
export type BeanNeed = BeanDependency | DescribedDependency;

/** The scope and its ancestors, the root first. */
export function ancestry(scope: Scope | undefined): Scope[] {
  return scope ? [...ancestry(scope.parent), scope] : [];
}

/** Every registration for the token that the scope sees, the oldest first. */
export function registered(scope: Scope, token: Token): Binding[] {
  const own = ancestry(scope).flatMap((at) => at.bindings?.get(token) ?? []);
  return [...foreignBindings(scope.root, token), ...own];
}

/** The transient binding of a source that no token names. */
export function bindingOfSource(scope: Scope, source: Source, kind: BeanKind): Binding {
  const { derived } = scope.family;
  let binding = derived.get(source);
  binding ??= new Binding(source.type ?? source.label, kind, "transient", scope.root, source);
  derived.set(source, binding);
  return binding;
}

function onDemand({ family, root }: Scope, type: Class): Binding | undefined {
  const known = family.derived.get(type);
  if (known || family.strict) return known;
  const { scope, profile } = beanOptionsOf(type) ?? {};
  if (!matchesProfiles(profile, family.profiles)) return undefined;
  const binding = new Binding(type, "class", checkedScope(type, scope), root, classSource(type));
  family.derived.set(type, binding);
  return binding;
}

/** The binding that resolves the token. A plain class that nobody registered needs `anyClass`. */
export function lookUp(scope: Scope, token: Token, anyClass: boolean): Binding | undefined {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const found = at.bindings?.get(token);
    if (found) return found.at(-1);
  }
  const foreign = foreignBindings(scope.root, token).at(-1);
  if (foreign || typeof token !== "function" || !token.prototype) return foreign;
  const binding = onDemand(scope, token as Class);
  return anyClass || binding?.source!.bare || beanOptionsOf(token as Class) ? binding : undefined;
}

function missingBean(scope: Scope, token: Token): BeanwireError {
  tokenOf(typeof token === "function" && !token.prototype ? null : token, "resolve()");
  const own = ancestry(scope).flatMap((at) => [...(at.bindings?.keys() ?? [])]);
  const names = [...own, ...registeredTokens(scope.family.parent)].map(nameOf);
  const profile = typeof token === "function" ? beanOptionsOf(token as Class)?.profile : undefined;
  const hint = !matchesProfiles(profile, scope.family.profiles)
    ? `It needs the profile ${String(profile)}. `
    : names.includes(nameOf(token))
      ? "Another token has the same name. "
      : didYouMean(nameOf(token), names);
  return new BeanwireError(
    "MISSING_BEAN",
    `No bean is registered for ${quoted(token)}.`,
    `${hint}Register it, or write @Inject(${quoted(token)}, { optional: true }).`,
  );
}

/** The binding that resolves the token, or the error that says there is none. */
export function bindingFor(scope: Scope, token: Token): Binding {
  const binding = lookUp(scope, token, true);
  if (binding) return binding;
  throw missingBean(scope, token);
}

/** The bindings that answer a need: several for `all`, and none for an absent `optional`. */
export function bindingsFor(scope: Scope, need: BeanNeed): Binding[] {
  if ("described" in need) {
    return [bindingOfSource(scope, (need as RecipeDependency).described.recipe, "described")];
  }
  if (!need.all && !need.optional) return [bindingFor(scope, need.token)];
  const all = need.all ? registered(scope, need.token) : [];
  const found = all.length > 0 ? all : [lookUp(scope, need.token, false) ?? []].flat();
  // A token that each scope supplies is absent until this one does.
  return found.filter(({ kind }) => kind !== "scope");
}
