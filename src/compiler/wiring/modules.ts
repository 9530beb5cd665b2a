// The providers that registering a class or installing a module adds.
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations, hasKnownLineage } from "../scan/lineage.js";
import type { ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, itemsOf } from "../scan/value.js";
import { type StaticContainer, ancestryOf } from "./containers.js";
import { beansIn } from "./lists.js";
import {
  type Site,
  type StaticProvider,
  conditionsIn,
  methodProvider,
  moduleAnnotationOf,
  ownProvider,
  registeredAt,
} from "./providers.js";
import type { Registry } from "./registry.js";
import { classToken, tokenOf } from "./tokens.js";

/** A token as it is written, and a provider for it. */
type Provision = readonly [Value, StaticProvider];

/** The further tokens of `@Bean({ as })`. */
function aliasesOf({ lists }: Registry, bean: ClassModel): Provision[] {
  const as = findBuiltIn(bean, "Bean")?.members.get("as");
  const tokens = (as?.kind === "computed" && lists.read(as.node)) || itemsOf(as);
  if (tokens.length === 0) return [];
  const { profile, isFallback } = ownProvider(bean);
  const alias = {
    kind: "alias",
    target: classToken(bean),
    scope: "transient",
    profile,
    isFallback,
  } as const;
  return tokens.filter((token) => tokenOf(token)?.key !== bean).map((token) => [token, alias]);
}

/** The `@Provides` methods of a module. */
function methodsOf(module: ClassModel): Provision[] {
  if (!moduleAnnotationOf(module)) return [];
  return appliedAnnotations(module).flatMap(({ member, annotation }): Provision[] => {
    if (!member || !isBuiltIn(annotation, "Provides")) return [];
    const token = annotation.arguments[0] ?? { kind: "computed", node: annotation.node };
    return [[token, methodProvider(module, member, annotation)]];
  });
}

/** Notes that the class is registered under itself, and so under the tokens of its `as`. */
export function noteSelfRegistration(
  registry: Registry,
  bean: ClassModel,
  site: Site,
  { isFallback, hasCondition }: StaticProvider,
): void {
  registry.selfRegistered.add(bean);
  for (const [token, alias] of aliasesOf(registry, bean)) {
    registry.add(token, () => registeredAt({ ...alias, isFallback, hasCondition }, site));
  }
}

/** Notes what the classes would provide that nobody registers or installs. */
export function readOffers(model: Model, registry: Registry): void {
  for (const owner of model.classes) {
    const aliases = registry.selfRegistered.has(owner) ? [] : aliasesOf(registry, owner);
    const methods = registry.installed.has(owner) || owner.isAbstract ? [] : methodsOf(owner);
    for (const [token, provider] of [...aliases, ...methods]) {
      registry.offer(owner, token, provider);
    }
  }
}

function isAlwaysThere({ isConditional, profiles }: Site): boolean {
  return !isConditional && profiles.length === 0;
}

/** The entries of one of a module's lists. One that is not known stands for all that it hides. */
function entriesOf(
  model: Model,
  { lists }: Registry,
  module: ClassModel,
  name: "imports" | "beans",
): Value[] {
  const list = moduleAnnotationOf(module)?.members.get(name);
  if (!list || isAbsent(list)) return [];
  const items = list.kind === "array" ? list.items : (lists.read(list.node) ?? [list]);
  return items.flatMap((item) => (name === "beans" ? beansIn(model, item) : item));
}

/** The site of what a module registers, which its profile and its `when` hold for. */
function siteWithin(module: ClassModel, outer: Site): Site {
  const own = ownProvider(module);
  const site = own.profile ? { ...outer, profiles: [...outer.profiles, own.profile] } : outer;
  const hasCondition =
    own.hasCondition ?? conditionsIn(moduleAnnotationOf(module)?.members).hasCondition;
  return hasCondition ? { ...site, hasCondition, isConditional: true } : site;
}

/** Follows `install` through modules and their imports. */
export class Installer {
  readonly #model: Model;
  readonly #registry: Registry;
  /** Where each class was last added to each container, which takes it only once. */
  readonly #added = new Map<StaticContainer, Map<ClassModel, Site>>();

  constructor(model: Model, registry: Registry) {
    this.#model = model;
    this.#registry = registry;
  }

  /** Notes all that the module registers. */
  install(given: Value, outer: Site): void {
    const module = given.kind === "thunk" ? given.result : given;
    const registry = this.#registry;
    if (module.kind !== "class") return registry.noteBlindSpot(module.node, "computed-module");
    if (module.class.isAmbient) return registry.noteLibraryModule(module.node);
    if (!hasKnownLineage(module.class)) registry.noteBlindSpot(module.node, "library-module");
    if (!this.#isNew(module.class, outer)) return;
    const annotation = moduleAnnotationOf(module.class);
    if (!annotation && module.class.otherDecorators.length === 0 && hasKnownLineage(module.class)) {
      return void registry.nonModules.push(module);
    }
    if (!annotation?.hasAllMembers) {
      registry.noteBlindSpot(annotation?.node ?? module.node, "computed-options");
    }
    registry.installed.add(module.class);
    const site = siteWithin(module.class, outer);
    for (const imported of entriesOf(this.#model, registry, module.class, "imports")) {
      this.#import(imported, site);
    }
    this.#register(module, site);
    for (const entry of entriesOf(this.#model, registry, module.class, "beans")) {
      const bean = entry.kind === "thunk" ? entry.result : entry;
      if (bean.kind !== "class") registry.noteBlindSpot(bean.node, "computed-class", []);
      else if (moduleAnnotationOf(bean.class)) this.#import(bean, site);
      else if (this.#isNew(bean.class, site) && !this.#isRegistered(bean.class, site)) {
        this.#register(bean, site);
      }
    }
    for (const [token, provider] of methodsOf(module.class)) {
      registry.add(token, () => registeredAt(provider, site));
    }
  }

  /** A scope does not install what it can take from a container above it. */
  #import(given: Value, site: Site): void {
    const module = tokenOf(given)?.key as ClassModel;
    const [, ...above] = ancestryOf(site.container);
    if (!above.some((container) => this.#added.get(container)?.has(module))) {
      this.install(given, site);
    }
  }

  #register(bean: Value & { kind: "class" }, site: Site): void {
    const own = ownProvider(bean.class);
    const isModule = this.#registry.installed.has(bean.class) && !findBuiltIn(bean.class, "Bean");
    this.#registry.add(bean, () =>
      registeredAt({ ...own, scope: isModule ? "singleton" : own.scope }, site),
    );
    noteSelfRegistration(this.#registry, bean.class, site, own);
  }

  #isRegistered(model: ClassModel, { container }: Site): boolean {
    return this.#registry
      .providersOf(classToken(model))
      .some(
        (one) =>
          one.kind === "class" &&
          one.class === model &&
          one.site?.container === container &&
          isAlwaysThere(one.site),
      );
  }

  #isNew(model: ClassModel, site: Site): boolean {
    const added = this.#added.get(site.container) ?? new Map<ClassModel, Site>();
    const earlier = added.get(model);
    const isCovered =
      earlier &&
      (earlier.call === site.call || !earlier.isConditional) &&
      (!earlier.hasCondition || !!site.hasCondition) &&
      earlier.profiles.every((profile) => site.profiles.includes(profile));
    if (!isCovered) this.#added.set(site.container, added.set(model, site));
    return !isCovered;
  }
}
