import type { Class } from "../../core/annotation/class.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean, nearestName } from "../../core/errors/nearest-name.js";
import { BUILD, type RecipeDependency } from "../../core/recipe.js";
import { isToken, notAToken } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import { nameOf, quoted } from "../../core/token.js";
import { beanOptionsOf } from "./bean-options.js";
import { type BeanKind, Binding, type BindingRecipe } from "./binding.js";
import { classRecipe, partialRecipe } from "./class-recipe.js";
import { isOn } from "./conditions.js";
import type { BeanNeed, TokenNeed } from "./needs.js";
import { matchesProfiles } from "./profiles.js";
import { checkedScope } from "./provider-checks.js";
import type { Scope } from "./scope.js";

function registeredOrFallback(scope: Scope, token: Token): Binding[] {
  const { parent, family, bindings } = scope;
  const above = parent
    ? registeredOrFallback(parent, token)
    : family.foreign.bindingsOf(scope, token);
  return above.concat(bindings?.get(token) ?? []);
}

/** Whether the registration counts in the scope: any does, but a fallback that has given way. */
export function counts(scope: Scope, binding: Binding): boolean {
  if (!binding.isFallback) return true;
  const { token, aliases = [] } = binding;
  const isAlone = registeredOrFallback(scope, token).every(({ isFallback }) => isFallback);
  return isAlone && (aliases.length === 0 || aliases.some((alias) => counts(scope, alias)));
}

function counting(scope: Scope, bindings: Binding[]): Binding[] {
  return scope.family.hasFallbacks ? bindings.filter((one) => counts(scope, one)) : bindings;
}

/** Every registration for the token that counts in the scope, the oldest first. */
export function registered(scope: Scope, token: Token): Binding[] {
  return counting(scope, registeredOrFallback(scope, token));
}

/** Every binding of the scope or an ancestor that counts. */
export function visibleBindings(scope: Scope): Binding[] {
  return counting(
    scope,
    scope.ancestry.flatMap(({ ownBindings }) => ownBindings),
  );
}

/** The transient binding of a recipe that no token names. */
export function bindingOfRecipe(scope: Scope, recipe: BindingRecipe, kind: BeanKind): Binding {
  const { implicitBindings } = scope.family;
  let binding = implicitBindings.get(recipe);
  if (!binding) {
    binding = new Binding(recipe.type ?? recipe.label, kind, "transient", scope.root, recipe);
    implicitBindings.set(recipe, binding);
  }
  return binding;
}

/** The binding for `factoryOf(type)`. It ignores registrations, except a test's override. */
export function factoryBinding(scope: Scope, type: Class, extraCount: number): Binding {
  const fake = scope.root.substitutes?.isOverridden(type) && lookUp(scope, type, true);
  if (fake && fake.kind !== "class") return fake;
  const made = fake ? fake.recipe!.type! : type;
  return bindingOfRecipe(scope, partialRecipe(made, extraCount, scope.family.foreign), "class");
}

function onDemandBinding({ family, root }: Scope, type: Class): Binding | undefined {
  // Only `Container` has this method, whichever copy of Beanwire the class comes from.
  const known = Object.hasOwn(type.prototype as object, BUILD)
    ? family.containerBinding
    : family.implicitBindings.get(type);
  if (known || family.strict) return known;
  const options = beanOptionsOf(type);
  if (options && !isOn(family, type, options)) return undefined;
  const lifetime = checkedScope(type, options?.scope);
  const binding = new Binding(type, "class", lifetime, root, classRecipe(type, family.foreign));
  family.implicitBindings.set(type, binding);
  return binding;
}

/** The binding that resolves the token. A plain class that nobody registered needs `anyClass`. */
export function lookUp(scope: Scope, token: Token, anyClass: boolean): Binding | undefined {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const found = at.bindings?.get(token);
    if (!found) continue;
    const last = found[found.length - 1]!;
    // A fallback that has given way under its `as` still answers to its own class.
    return last.isFallback ? (registered(scope, token).at(-1) ?? last) : last;
  }
  const foreign = scope.family.foreign.bindingsOf(scope.root, token).at(-1);
  if (foreign || typeof token !== "function" || !token.prototype) return foreign;
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    const standIn = at.substitutes?.standInFor(token);
    if (standIn !== undefined) return lookUp(scope, standIn, anyClass);
  }
  const binding = onDemandBinding(scope, token as Class);
  const isKnown = anyClass || binding?.kind === "factory" || beanOptionsOf(token as Class);
  return isKnown ? binding : undefined;
}

function registeredNames(scope: Scope): string[] {
  const { foreign, parent } = scope.family;
  const own = visibleBindings(scope).map(({ token }) => token);
  return [...own, ...foreign.tokensOf(parent)].map(nameOf);
}

/**
 * The error for a token that nothing provides. `suggests` turns on "Did you mean", which reads
 * every registration.
 */
export function missingBean(
  scope: Scope,
  { token, fix }: TokenNeed,
  suggests = true,
): BeanwireError {
  if (!isToken(token)) throw notAToken(token, "resolve()");
  const { family } = scope;
  const names = suggests ? registeredNames(scope) : [];
  const { profile, when } = (typeof token === "function" && beanOptionsOf(token as Class)) || {};
  const hint = names.includes(nameOf(token))
    ? "Another token has the same name. "
    : didYouMean(nameOf(token), names);
  const otherwise = `, or write @Inject(${quoted(token)}, { optional: true }).`;
  let advice = hint + (fix ?? `Register it${otherwise}`);
  if (!matchesProfiles(profile, family.profiles)) {
    advice = `It needs the profile ${String(profile)}. Change the container's profiles${otherwise}`;
  } else if (!isOn(family, token, { when })) {
    advice = `Its when does not hold. Change the setting "${when!.setting}"${otherwise}`;
  }
  const error = new BeanwireError(
    "MISSING_BEAN",
    `No bean is registered for ${quoted(token)}.`,
    advice,
    { suggestion: nearestName(nameOf(token), names) },
  );
  return family.hideSecrets(error);
}

/** Whether the registration gives the asker's own bean, itself or as an alias. */
function isOwn(scope: Scope, registration: Binding, asker: Binding | undefined): boolean {
  if (!asker || registration.target !== asker.token) return registration === asker;
  // A plain class that is built on demand has no registration, so an alias to it is not its own.
  const isPlain =
    asker.scope === "transient" &&
    scope.family.implicitBindings.get(asker.token as object) === asker;
  return !isPlain && lookUp(scope, asker.token, true) === asker;
}

function registrationBefore(scope: Scope, token: Token, asker: Binding): Binding | undefined {
  const all = registered(scope, token);
  const own = all.findIndex((registration) => isOwn(scope, registration, asker));
  if (own < 0) return undefined;
  if (own > 0) return all[own - 1];
  return registeredOrFallback(scope, token).findLast((other) => !counts(scope, other));
}

/**
 * What a wrapper wraps: the registration before the asker's own, under a token that it needs, or
 * else the fallback that has given way to it.
 */
export function wrappedBy(scope: Scope, token: Token, asker?: Binding): Binding | undefined {
  const mayWrap = asker && (asker.token === token || scope.family.hasAliases);
  return mayWrap ? registrationBefore(scope, token, asker) : undefined;
}

/** The binding that resolves the token, or the error that says there is none. */
export function bindingFor(scope: Scope, token: Token, asker?: Binding, fix?: string): Binding {
  if (asker) scope.root.substitutes?.beforeLookup?.({ token }, asker);
  const binding = wrappedBy(scope, token, asker) ?? lookUp(scope, token, true);
  if (binding) return binding;
  throw missingBean(scope, { token, fix });
}

/** The bindings that answer a need: several for `all`, and none for an absent `optional`. */
export function bindingsFor(scope: Scope, need: BeanNeed, asker?: Binding): Binding[] {
  if ("described" in need) {
    return [bindingOfRecipe(scope, (need as RecipeDependency).described.recipe, "described")];
  }
  const { token, all, optional, creates } = need;
  if (!all && !optional && !creates) return [bindingFor(scope, token, asker, need.fix)];
  if (need.search) return need.search.find(scope, asker);
  if (asker) scope.root.substitutes?.beforeLookup?.(need, asker);
  if (creates) return [factoryBinding(scope, token as Class, Infinity)];
  const listed = all ? registered(scope, token) : [];
  const found =
    listed.length > 0
      ? listed.filter((registration) => !isOwn(scope, registration, asker))
      : [wrappedBy(scope, token, asker) ?? lookUp(scope, token, false) ?? []].flat();
  // A `fromScope` token counts as absent until a scope registers it.
  return (all ? counting(scope, found) : found).filter(({ kind }) => kind !== "scope");
}
