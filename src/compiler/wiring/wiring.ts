import { reach } from "../../core/reach.js";
import { lineageOf } from "../scan/lineage.js";
import { once } from "../scan/memo.js";
import type { Model } from "../scan/model.js";
import { isAmbient } from "../scan/syntax.js";
import { type BeanCall, readBeanCalls } from "./bean-calls.js";
import { Candidates, areAlike } from "./candidates.js";
import { type ContainerCall, readContainerCalls } from "./container-calls.js";
import type { StaticContainer } from "./containers.js";
import { findEscapes } from "./escapes.js";
import type { Need } from "./need.js";
import type { StaticProvider } from "./providers.js";
import { readRegistrations } from "./registrations.js";
import type { BlindSpot, Registry } from "./registry.js";
import { type Request, readRequests } from "./requests.js";
import { type StaticBean, StaticBeans } from "./static-beans.js";
import { type StaticToken, classToken, declarationOf } from "./tokens.js";

/** How many beans beyond a focus are followed, in search of a cycle or a scoped bean. */
const NEARBY = 50;

/** A bean that may answer a need. */
export interface Resolution {
  readonly need: Need;
  readonly to: StaticBean;
  /** The registration through which it does. `to` stands for all that are alike. */
  readonly provider: StaticProvider;
  /** It does answer, unless something is registered where the source does not show it. */
  readonly isCertain: boolean;
}

/** Whether the provider gives this very bean, itself or as an alias. */
function isRegistrationOf(bean: StaticBean, token: StaticToken, provider: StaticProvider): boolean {
  const own = bean.provider;
  if (provider.kind !== "alias" || provider.target.key !== bean.token?.key) {
    return token.key === bean.token?.key && areAlike(provider, own);
  }
  // A plain class that is built on demand is registered under nothing.
  return !!own.site || own.scope !== "transient" || !provider.written;
}

/** The beans of a program and what they need, as far as its source shows. */
export class Wiring {
  readonly registry: Registry;
  readonly requests: readonly Request[];
  /** The keys of the tokens that the program asks `has` about, and so reckons may be missing. */
  readonly probed: ReadonlySet<unknown>;
  readonly beanCalls: readonly BeanCall[];
  /** The containers that the program makes outside its tests. */
  readonly roots: readonly StaticContainer[];
  readonly candidates: Candidates;
  readonly #model: Model;
  readonly #focus: Model | undefined;
  readonly #beans: StaticBeans;
  readonly #resolutions = new Map<StaticBean, Resolution[]>();
  readonly #blindSpots = new Map<string, BlindSpot[]>();
  readonly #escapes = once(() => findEscapes(this.#model, this.registry));

  /** With a `focus`, the graph holds only the beans of that part of the model and those near them. */
  constructor(model: Model, focus?: Model) {
    this.#model = model;
    this.#focus = focus;
    this.registry = readRegistrations(model);
    this.beanCalls = readBeanCalls(focus ?? model);
    const read = readRequests(focus ?? model, this.registry.containers, this.beanCalls);
    this.requests = read.requests;
    this.probed = read.probed;
    this.roots = this.registry.roots.filter(({ node }) => !model.isTest(node));
    this.candidates = new Candidates(this.registry, this.roots);
    this.#beans = new StaticBeans(model, this.registry, this.requests);
  }

  /** The places where the token may be registered without being named. Tokens share the lists. */
  blindSpotsFor(token: StaticToken): readonly BlindSpot[] {
    const isOwn = !!declarationOf(token) && !this.isForeign(token);
    const sort = `${token.kind} ${isOwn}`;
    if (!this.#blindSpots.has(sort)) {
      const all = [...this.registry.blindSpots, ...this.#escapes()];
      this.#blindSpots.set(
        sort,
        all.filter(({ kinds, isOutside }) => kinds.includes(token.kind) && !(isOwn && isOutside)),
      );
    }
    return this.#blindSpots.get(sort)!;
  }

  /** Whether a library declares the token, and so may be what registers it. */
  isForeign(token: StaticToken): boolean {
    const declaration = declarationOf(token);
    if (declaration) return isAmbient(declaration) || !this.#model.isOwn(declaration);
    // A library's constant may hold the same `Symbol.for`.
    return token.kind === "symbol" && this.#registersForeignSymbol();
  }

  /** The bean that the provider gives for the token. */
  beanOf(token: StaticToken, provider: StaticProvider): StaticBean {
    return this.#beans.provided(token, provider);
  }

  /** One bean for each different provider of the token. A class with none is built on demand. */
  beansOf(token: StaticToken, isInTest = false): StaticBean[] {
    return [...new Set(this.candidates.of(token, isInTest).map((one) => this.beanOf(token, one)))];
  }

  /** The beans that may answer a need: one of `from`, or else a request. */
  answersTo(need: Need, from?: StaticBean): Resolution[] {
    const made =
      (need.described && this.#beans.described(need.described, need.type)) ??
      (need.created && this.#beans.created(need.created));
    if (made) return [{ need, to: made, provider: made.provider, isCertain: true }];
    const declared = need.inferredFrom;
    const listed = need.shape === "all" && declared?.kind === "interface" ? declared : undefined;
    const tokens = need.token ? [need.token] : (listed?.everyImplementer.map(classToken) ?? []);
    const isInTest = !!from?.provider.site?.isInTest || this.#model.isTest(need.node);
    return tokens.flatMap((token) => {
      const isOwn = (one: StaticProvider): boolean => !!from && isRegistrationOf(from, token, one);
      return this.candidates
        .answers(token, need, { isInTest, isOwn })
        .map((answer) => ({ ...answer, need, to: this.beanOf(token, answer.provider) }));
    });
  }

  /** The beans that may answer the needs of a bean. */
  resolutionsOf(bean: StaticBean): readonly Resolution[] {
    if (!this.#resolutions.has(bean)) {
      this.#resolutions.set(
        bean,
        bean.needs.flatMap((need) => this.answersTo(need, bean)),
      );
    }
    return this.#resolutions.get(bean)!;
  }

  /** The calls outside tests that make a container look for beans. */
  readonly containerCalls = once((): ContainerCall[] =>
    readContainerCalls(this.#model, this.#focus ?? this.#model, this.registry, this.requests),
  );

  /** Every bean that is registered, asked for or annotated, or is needed by one of those. */
  readonly allBeans = once((): StaticBean[] => {
    const annotated = (this.#focus ?? this.#model).classes.filter(
      (model) => !model.isAbstract && lineageOf(model).some(({ isAnnotated }) => isAnnotated),
    );
    const unregistered = annotated.filter(
      (model) =>
        this.candidates.of(classToken(model))[0] === this.candidates.onDemand(classToken(model)),
    );
    const registered = [...this.registry.tokens.values()].flatMap((token) =>
      this.candidates
        .of(token, true)
        .filter((provider) => this.#isInFocus(provider))
        .map((provider) => this.beanOf(token, provider)),
    );
    const asked = this.requests.flatMap(({ need, isInTest, isGuarded }) =>
      isInTest || isGuarded ? [] : this.answersTo(need),
    );
    const hosts = new Map(unregistered.map((model) => [model, this.#beans.host(model)]));
    const found = this.#neededBy([...hosts.values(), ...registered, ...asked.map(({ to }) => to)]);
    // What the container is seen to build needs no stand-in.
    for (const bean of found) {
      const model = bean.provider.kind === "class" && !bean.described && bean.provider.class;
      const host = model && hosts.get(model);
      if (host && host !== bean) found.delete(host);
    }
    return [...found];
  });

  /** Those beans, and the annotated classes that are only ever registered as something else. */
  readonly allBeansAndHosts = once((): StaticBean[] => {
    const built = new Set(
      this.allBeans().map(({ provider }) => provider.kind === "class" && provider.class),
    );
    const others = (this.#focus ?? this.#model).classes.filter(
      (model) => !model.isAbstract && !built.has(model),
    );
    return [...this.allBeans(), ...others.map((model) => this.#beans.host(model, false))];
  });

  /** What all of those need, and what the requests ask for. */
  readonly allNeeds = once((): Need[] => [
    ...this.allBeansAndHosts().flatMap(({ needs }) => needs),
    ...this.requests.map(({ need }) => need),
  ]);

  /** The beans that the program registers or asks for outside its tests, and those that they need. */
  readonly usedBeans = once((): ReadonlySet<StaticBean> => {
    const registered = [...this.registry.tokens.values()].flatMap((token) =>
      this.registry
        .providersOf(token)
        .filter((one) => one.site && !one.site.isInTest && this.#isInFocus(one))
        .map((provider) => this.beanOf(token, provider)),
    );
    const asked = this.requests
      .filter(({ isInTest, isGuarded }) => !isInTest && !isGuarded)
      .flatMap(({ need }) => this.answersTo(need));
    return this.#neededBy([...registered, ...asked.map(({ to }) => to)]);
  });

  #neededBy(beans: readonly StaticBean[]): Set<StaticBean> {
    let left = this.#focus ? beans.length + NEARBY : Infinity;
    return reach(beans, (bean) => (left-- > 0 ? this.resolutionsOf(bean).map(({ to }) => to) : []));
  }

  #isInFocus(provider: StaticProvider): boolean {
    const owner =
      provider.kind === "method" ? provider.module : "class" in provider && provider.class;
    const files = [provider.site?.call.getSourceFile(), owner && owner.file];
    return this.#focus?.files.some((file) => files.includes(file)) ?? true;
  }

  readonly #registersForeignSymbol = once((): boolean =>
    [...this.registry.tokens.values()].some(
      (token) => token.kind === "symbol" && declarationOf(token) && this.isForeign(token),
    ),
  );
}
