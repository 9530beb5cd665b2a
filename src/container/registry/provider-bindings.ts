import type { Class } from "../../core/annotation/class.js";
import { uses } from "../../core/annotation/definitions.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import type { Need } from "../../core/recipe.js";
import { Reference, isToken, notAToken, tokenOf } from "../../core/reference.js";
import type { Token } from "../../core/token-types.js";
import { nameOf, quoted } from "../../core/token.js";
import { providedRecipe } from "../../values/provided-bean.js";
import { aliasBinding } from "./alias.js";
import { beanOptionsOf } from "./bean-options.js";
import type { BeanScope } from "./bean-scope.js";
import { type BeanKind, Binding, type BindingRecipe } from "./binding.js";
import { classRecipe } from "./class-recipe.js";
import { type Conditional, isOn } from "./conditions.js";
import { argumentNeeds } from "./injectable.js";
import { checkedScope, invalidProvider, providerKey, unusableDispose } from "./provider-checks.js";
import type { Scope } from "./scope.js";

/** A provider as a caller may give it, before it is checked. */
interface Fields extends Record<string, unknown>, Conditional {
  readonly scope?: BeanScope;
  readonly dispose?: (bean: never) => unknown;
}

type Factory = (...args: readonly unknown[]) => unknown;

function factoryRecipe(token: Token, factory: Factory, args?: readonly Need[]): BindingRecipe {
  const make: BindingRecipe["make"] = args
    ? (values) => factory(...values)
    : (_, build) => factory(build.scope.family.containerFor(build));
  return { label: nameOf(token), steps: [], args, make, skipsInjection: true };
}

function missingFromScope(token: Token): never {
  const problem = `${quoted(token)} comes from a scope, and this one has none.`;
  throw new BeanwireError("MISSING_BEAN", problem, "Register it on the scope.");
}

/** A value is handed out as it is, even one that stands for another value. */
function warnIfDescription(token: Token, value: unknown): void {
  const describesBean =
    typeof value === "function" && "recipe" in (uses.get(value)?.definition ?? {});
  if (!describesBean && !(value instanceof Reference)) return;
  const fix = describesBean ? "useBean" : "useFactory: (value) => value, with this in its args";
  warnOnce(`The useValue of ${quoted(token)} only describes a value. Write ${fix}.`);
}

/** `register(Class)` drops the lifetime which tsyringe's `@singleton()` or `@scoped()` gave it. */
function warnIfShadowing({ family }: Scope, type: Class): void {
  if (!family.foreign.keepsInstanceOf(family.parent, type)) return;
  warnOnce(
    `register(${type.name}) hides its registration with tsyringe, and makes other instances. ` +
      "Keep one of the two, or name a scope.",
  );
}

function classBindings(owner: Scope, token: Token, type: Class, provider: Fields): Binding[] {
  const options = beanOptionsOf(type) ?? {};
  const { scope, as, profile, when, fallback } = options;
  if (!isOn(owner.family, type, options)) return [];
  const args = provider.args && argumentNeeds(provider.args, type.name);
  const recipe = args
    ? { label: type.name, type, steps: [], args }
    : classRecipe(type, owner.family.foreign);
  const lifetime = checkedScope(token, provider.scope ?? scope);
  if (type === token && !provider.scope && !provider.useClass) warnIfShadowing(owner, type);
  const bean = new Binding(token, "class", lifetime, owner, recipe as BindingRecipe);
  if (profile !== undefined || when) bean.isConditional = true;
  if (fallback) bean.isFallback = true;
  if (as === undefined || type !== token) return [bean];
  bean.aliases = [as]
    .flat()
    .map((other) => tokenOf(other, `@Bean({ as }) on ${quoted(token)}`))
    .filter((alias) => alias !== token)
    .map((alias) => aliasBinding(owner, alias, token, "transient"));
  return [bean, ...bean.aliases];
}

function bindingsOf(owner: Scope, token: Token, provider: Fields): Binding[] {
  const key = providerKey(token, provider);
  const given = key ? provider[key] : token;
  const { args } = provider;
  const bind = (kind: BeanKind, recipe?: BindingRecipe, scope = provider.scope): Binding =>
    new Binding(token, kind, checkedScope(token, scope), owner, recipe);
  const takesArgs = !key || key === "useClass" || key === "useFactory";
  if (args !== undefined && !(takesArgs && Array.isArray(args))) {
    throw invalidProvider(token, "cannot take these args", "Give a list, to a class or factory.");
  }
  if (key === "useValue") {
    warnIfDescription(token, given);
    const value = bind("value", undefined, "singleton");
    value.instance = given;
    return [value];
  }
  if (key === "fromScope") {
    const recipe = factoryRecipe(token, () => missingFromScope(token));
    return [bind("scope", recipe, "scoped")];
  }
  if (key === "useToken") {
    const target = tokenOf(given, quoted(token));
    return [aliasBinding(owner, token, target, checkedScope(token, provider.scope))];
  }
  if (key === "useBean") return [bind("class", providedRecipe(given, token, quoted(token)))];
  if (typeof given !== "function" || (key !== "useFactory" && !isToken(given))) {
    throw invalidProvider(
      token,
      `has no ${key === "useFactory" ? "function" : "class"} as ${key}`,
      "Look for a circular import.",
    );
  }
  if (key !== "useFactory") return classBindings(owner, token, given as Class, provider);
  const needs = args && argumentNeeds(args, nameOf(token));
  return [bind("factory", factoryRecipe(token, given as Factory, needs))];
}

/** Checks a provider, and gives all that it stands for. Nothing is registered yet. */
export function checkedBindings(owner: Scope, token: Token, provider: object = {}): Binding[] {
  if (!isToken(token)) throw notAToken(token, "register()");
  const bindings = bindingsOf(owner, token, provider as Fields);
  const [bean] = bindings;
  if (!bean) return bindings;
  const { dispose, when, fallback = bean.isFallback } = provider as Fields;
  if (when !== undefined) {
    if (!isOn(owner.family, token, { when })) return [];
    bean.isConditional = true;
  }
  if (fallback !== undefined) for (const binding of bindings) binding.isFallback = fallback;
  if (dispose) {
    if (bean.scope === "transient" || typeof dispose !== "function") throw unusableDispose(token);
    bean.dispose = dispose;
  }
  return bindings;
}
