// Which providers may answer a token, and which of them is sure to.
import { findBuiltIn } from "../scan/annotations.js";
import type { ClassModel } from "../scan/model.js";
import type { StaticContainer } from "./containers.js";
import { isReplaced } from "./fallbacks.js";
import type { Need } from "./need.js";
import { OPAQUE, type StaticProvider, isActive, ownProvider, profilesOf } from "./providers.js";
import type { Registry } from "./registry.js";
import type { StaticToken } from "./tokens.js";

/** What the scopes of `scopePerRequest` register. */
const OF_REQUEST = ["IncomingMessage", "ServerResponse"];
const FROM_SCOPE: StaticProvider = { kind: "scope", scope: "scoped" };

/** A provider that may answer a need. */
interface Answer {
  readonly provider: StaticProvider;
  /** It does answer, unless something is registered where the source does not show it. */
  readonly isCertain: boolean;
}

/** Who asks for a token. */
export interface Asker {
  readonly isInTest: boolean;
  /** Whether a provider gives the very bean that asks, which then wraps the one before it. */
  readonly isOwn: (provider: StaticProvider) => boolean;
}

/** Whether the two give the same bean, wherever they are registered. */
export function areAlike(a: StaticProvider, b: StaticProvider): boolean {
  if (a.scope !== b.scope || a.args !== b.args || a.isFallback !== b.isFallback) return false;
  if (a.kind === "alias" && b.kind === "alias") return a.target.key === b.target.key;
  if (a.kind === "method" && b.kind === "method") return a.method === b.method;
  return a === b || (a.kind === "class" && b.kind === "class" && a.class === b.class);
}

/** Whether one run of code registers them all in one container, and so in the order given. */
function areInOrder(providers: readonly StaticProvider[]): boolean {
  const first = providers[0]?.site;
  return providers.every(
    ({ site }) => site && site.code === first?.code && site.container === first.container,
  );
}

/** Chooses among the providers of a registry. */
export class Candidates {
  readonly #registry: Registry;
  readonly #roots: readonly StaticContainer[];
  readonly #onDemand = new Map<ClassModel, StaticProvider>();

  /** `roots` are the containers that the program makes outside its tests. */
  constructor(registry: Registry, roots: readonly StaticContainer[]) {
    this.#registry = registry;
    this.#roots = roots;
  }

  /** The registered providers. Those of tests do not count for a program that has a container. */
  registered(token: StaticToken, isInTest = false): readonly StaticProvider[] {
    const all = this.#registry.providersOf(token);
    const isOfRequest =
      token.kind === "class" && token.key.isAmbient && OF_REQUEST.includes(token.name);
    if (isOfRequest && this.#registry.hasRequestScopes) return [FROM_SCOPE, ...all];
    return isInTest || this.#roots.length === 0 ? all : all.filter(({ site }) => !site?.isInTest);
  }

  /** How a class is built if nobody registers it. An abstract one is not meant to be. */
  onDemand(token: StaticToken): StaticProvider | undefined {
    if (token.kind !== "class") return undefined;
    const { key: model } = token;
    if (model.isAbstract) return model.otherDecorators.length > 0 ? OPAQUE : undefined;
    if (!this.#onDemand.has(model)) this.#onDemand.set(model, ownProvider(model));
    return this.#onDemand.get(model);
  }

  /** Every provider that the token may have. */
  of(token: StaticToken, isInTest = false): readonly StaticProvider[] {
    const registered = this.registered(token, isInTest);
    const offered = this.#registry.offersOf(token).map(({ provider }) => provider);
    if (registered.length > 0) {
      return this.#registry.hasUnnamedClass ? [...registered, ...offered] : registered;
    }
    if (offered.length > 0) return offered;
    const onDemand = this.onDemand(token);
    return onDemand ? [onDemand] : this.#registry.providersOf(token);
  }

  /** The providers that may answer a need for the token. */
  answers(token: StaticToken, need: Need, asker: Asker): Answer[] {
    const mayBeEmpty = need.isOptional || need.shape === "all";
    const found = this.#withoutScopeValues(this.#withoutReplaced(token, asker)).filter(
      (provider) =>
        this.#isActive(provider) !== false &&
        (!mayBeEmpty || need.isUncertain || this.#isListed(provider)),
    );
    const others = found.filter((provider) => !asker.isOwn(provider));
    const isSure = (provider: StaticProvider): boolean =>
      !provider.site?.isConditional && !!this.#isActive(provider) && !this.#isOffered(provider);
    const answer = (provider: StaticProvider, isCertain: boolean): Answer => ({
      provider,
      isCertain:
        isCertain &&
        !need.isUncertain &&
        (found.length === 1 || !this.#registry.removed.has(token.key)),
    });
    if (need.shape === "all") {
      return (found[0]?.site ? others : found).map((one) => answer(one, isSure(one)));
    }
    const isOrdered = areInOrder(found);
    // A bean that needs a token of its own gets the registration before its own, if there is one.
    const own = others.length > 0 ? found.findIndex(asker.isOwn) : -1;
    const choice = own < 0 ? found : !isOrdered ? others : own > 0 ? found.slice(0, own) : found;
    const last = choice.at(-1);
    if (!last) return [];
    if (isOrdered && isSure(last)) return [answer(last, true)];
    const isOnly = own < 0 && choice.every((one) => areAlike(one, last));
    if (isOnly) return [answer(last, !mayBeEmpty || isSure(last))];
    return choice.map((one) => answer(one, false));
  }

  /** The token's providers, less the fallbacks that another bean than the asker's has replaced. */
  #withoutReplaced(token: StaticToken, { isInTest, isOwn }: Asker): readonly StaticProvider[] {
    const all = this.of(token, isInTest);
    const kept = all.filter((provider) => !isReplaced(this.#registry, token, provider));
    return kept.every(isOwn) ? all : kept;
  }

  /** A `fromScope` provider already stands for what the scopes register, so those are dropped. */
  #withoutScopeValues(providers: readonly StaticProvider[]): readonly StaticProvider[] {
    if (!providers.some(({ kind }) => kind === "scope")) return providers;
    return providers.filter(
      ({ kind, site }) => kind === "scope" || site?.container.kind === "root",
    );
  }

  /** Whether `has` and `resolveAll` know it: it is registered, or is a `@Bean` class. */
  #isListed(provider: StaticProvider): boolean {
    if (provider.kind === "scope") return false;
    if (provider.site || provider.kind === "opaque") return true;
    if (provider.kind !== "class") {
      return this.#registry.hasUnnamedClass || this.#roots.length === 0;
    }
    return provider.class.isAmbient || !!findBuiltIn(provider.class, "Bean");
  }

  #isOffered({ site, kind }: StaticProvider): boolean {
    return !site && (kind === "alias" || kind === "method");
  }

  /** `undefined` if the program's containers differ in it, or their profiles are computed. */
  #isActive(provider: StaticProvider): boolean | undefined {
    if (profilesOf(provider).length === 0) return true;
    const [only, ...more] = new Set(this.#roots.map((root) => isActive(provider, root.profiles)));
    return more.length === 0 && !provider.site?.isInTest ? only : undefined;
  }
}
