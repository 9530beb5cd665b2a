import type { Class } from "../annotation/class.js";
import type { Token } from "../annotation/token-types.js";
import { isObject } from "../bean/copy-value.js";
import { isToken, tokenOf } from "../bean/references.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { type BeanKind, Binding, type Source } from "./binding.js";
import { classSource } from "./class-source.js";
import { beanOptionsOf } from "./decorators/bean.js";
import { disposed } from "./failures.js";
import { own } from "./ownership.js";
import { matchesProfiles } from "./profiles.js";
import type { BeanScope, FactoryProvider, Lifetime } from "./provider.js";
import type { Scope } from "./scope.js";
import { nameOf, quoted } from "./token.js";

const SCOPES = ["transient", "singleton", "scoped"];
const PROVIDERS = ["useValue", "useClass", "useFactory", "useToken", "fromScope"];
const OPTIONS = [...PROVIDERS, "scope", "dispose"];

type Fields = Lifetime<never> & Partial<FactoryProvider<never>> & Record<string, unknown>;

function invalidProvider(token: Token, problem: string, fix: string): BeanwireError {
  return new BeanwireError("INVALID_PROVIDER", `The provider of ${quoted(token)} ${problem}.`, fix);
}

/** Refuses a scope that does not exist. */
export function checkedScope(token: Token, scope: BeanScope = "transient"): BeanScope {
  if (SCOPES.includes(scope)) return scope;
  throw invalidProvider(token, `has the scope "${scope}"`, `Use ${SCOPES.join(", ")}.`);
}

/** The one key of the provider that says where the bean comes from. */
function providerKey(token: Token, provider: Fields): string {
  if (typeof provider !== "object" || !provider) {
    throw invalidProvider(token, "is not an object", "Write { useClass: Type } or { useValue }.");
  }
  let found: string | undefined;
  for (const key in provider) {
    if (!OPTIONS.includes(key)) {
      const fix = `${didYouMean(key, OPTIONS)}Use ${OPTIONS.join(", ")}.`;
      throw invalidProvider(token, `has the unknown option "${key}"`, fix);
    }
    if (!PROVIDERS.includes(key)) continue;
    if (found) throw invalidProvider(token, `has both ${found} and ${key}`, "Keep one.");
    found = key;
  }
  if (found || typeof token === "function") return found ?? "";
  throw invalidProvider(token, "is missing", `Give one of ${PROVIDERS.join(", ")}.`);
}

/** The source of a bean that is another token's. */
export function aliasSource(token: Token, target: Token): Source {
  const label = nameOf(token);
  const args = [{ token: target, label }];
  return { label, steps: [], args, make: ([bean]) => bean, sync: true, bare: true };
}

function factorySource(token: Token, factory: FactoryProvider<unknown>["useFactory"]): Source {
  const make: Source["make"] = (_, scope, build) =>
    factory(build ? scope.family.containerFor(scope, build) : scope.container);
  return { label: nameOf(token), steps: [], make, bare: true };
}

function missingFromScope(token: Token): never {
  const problem = `${quoted(token)} comes from a scope, and this one has none.`;
  throw new BeanwireError("MISSING_BEAN", problem, "Register it on the scope.");
}

function bindingsOf(owner: Scope, token: Token, provider: Fields): Binding[] {
  const key = providerKey(token, provider);
  const given = key ? provider[key] : token;
  const bind = (kind: BeanKind, source?: Source, scope = provider.scope): Binding =>
    new Binding(token, kind, checkedScope(token, scope), owner, source);
  if (key === "useValue") {
    return [Object.assign(bind("value", undefined, "singleton"), { instance: given })];
  }
  if (key === "fromScope") {
    const source = factorySource(token, () => missingFromScope(token));
    return [bind("scope", source, "scoped")];
  }
  if (key === "useToken") return [bind("alias", aliasSource(token, tokenOf(given, quoted(token))))];
  if (typeof given !== "function" || (key !== "useFactory" && !isToken(given))) {
    const problem = `has no ${key === "useFactory" ? "function" : "class"} as ${key}`;
    throw invalidProvider(token, problem, "Look for a circular import.");
  }
  if (key === "useFactory") return [bind("factory", factorySource(token, provider.useFactory!))];
  const { scope, profile, as } = beanOptionsOf(given as Class) ?? {};
  if (!matchesProfiles(profile, owner.family.profiles)) return [];
  const bean = bind("class", classSource(given as Class), provider.scope ?? scope);
  if (as === undefined || given !== token) return [bean];
  const aliases = [as].flat().map((other) => {
    const alias = tokenOf(other, `@Bean({ as }) on ${quoted(token)}`);
    return new Binding(alias, "alias", "transient", owner, aliasSource(alias, token));
  });
  return [bean, ...aliases.filter((alias) => alias.token !== token)];
}

/** Makes the binding the last one for its token in its owner. */
export function addBinding(binding: Binding): void {
  const { owner, token } = binding;
  if (owner.disposed) throw disposed();
  const bindings = (owner.bindings ??= new Map<Token, Binding[]>());
  if (!bindings.get(token)?.push(binding)) bindings.set(token, [binding]);
  if (binding.source) owner.configured = true;
  else if (binding.dispose) own(binding, owner, binding.instance);
  owner.changed();
}

/** Checks a provider, and then registers all that it stands for. */
export function register(owner: Scope, token: Token, provider: object = {}): void {
  if (owner.disposed) throw disposed();
  if (!isToken(token)) tokenOf(isObject(token) ? null : token, "register()");
  const bindings = bindingsOf(owner, token, provider as Fields);
  const { dispose } = provider as Fields;
  if (dispose && bindings[0]) {
    if (bindings[0].scope === "transient" || typeof dispose !== "function") {
      const fix = "Give a function, and make the bean singleton or scoped: no transient is kept.";
      throw invalidProvider(token, "has a dispose that cannot run", fix);
    }
    bindings[0].dispose = dispose;
  }
  bindings.forEach(addBinding);
}
