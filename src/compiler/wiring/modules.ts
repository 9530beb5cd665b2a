// What registering a class and installing a module come to.
import { findBuiltIn, isBuiltIn } from "../scan/annotations.js";
import { appliedAnnotations } from "../scan/lineage.js";
import type { ClassModel, Model } from "../scan/model.js";
import { type Value, isAbsent, itemsOf } from "../scan/value.js";
import type { StaticContainer } from "./containers.js";
import { beansIn, listOf } from "./lists.js";
import { type Site, type StaticProvider, methodProvider, ownProvider } from "./providers.js";
import type { Registry } from "./registry.js";
import { classToken, tokenOf } from "./tokens.js";

/** A token as it is written, and a provider for it. */
type Provision = readonly [Value, StaticProvider];

/** The further tokens of `@Bean({ as })`. */
function aliasesOf(model: Model, bean: ClassModel): Provision[] {
  const as = findBuiltIn(bean, "Bean")?.members.get("as");
  const tokens = (as?.kind === "computed" && listOf(model, as.node)) || itemsOf(as);
  if (tokens.length === 0) return [];
  const { profile } = ownProvider(bean);
  const alias = { kind: "alias", target: classToken(bean), scope: "transient", profile } as const;
  return tokens.filter((token) => tokenOf(token)?.key !== bean).map((token) => [token, alias]);
}

/** The `@Provides` methods of a module. */
function methodsOf(module: ClassModel): Provision[] {
  if (!findBuiltIn(module, "Module")) return [];
  return appliedAnnotations(module).flatMap(({ member, annotation }): Provision[] => {
    if (!member || !isBuiltIn(annotation, "Provides")) return [];
    const token = annotation.arguments[0] ?? { kind: "computed", node: annotation.node };
    return [[token, methodProvider(module, member, annotation)]];
  });
}

/** Notes that the class is registered under itself, and so under the tokens of its `as`. */
export function enlist(model: Model, registry: Registry, bean: ClassModel, site: Site): void {
  registry.enlisted.add(bean);
  for (const [token, alias] of aliasesOf(model, bean)) {
    registry.add(token, () => ({ ...alias, site }));
  }
}

/** Notes what the classes would provide that nobody registers or installs. */
export function readOffers(model: Model, registry: Registry): void {
  for (const owner of model.classes.filter((one) => !registry.enlisted.has(one))) {
    for (const [token, provider] of [...aliasesOf(model, owner), ...methodsOf(owner)]) {
      registry.offer(owner, token, provider);
    }
  }
}

/** Follows `install` through modules and their imports. */
export class Installer {
  readonly #model: Model;
  readonly #registry: Registry;
  /** A module, or a class that several list, is registered once per container. */
  readonly #installed = new Map<StaticContainer, Set<ClassModel>>();

  constructor(model: Model, registry: Registry) {
    this.#model = model;
    this.#registry = registry;
  }

  /** Notes all that the module registers. */
  install(given: Value, site: Site): void {
    const module = given.kind === "thunk" ? given.result : given;
    const registry = this.#registry;
    if (module.kind !== "class") return registry.open(module.node, "computed-module");
    if (module.class.isAmbient) return registry.open(module.node, "library-module");
    if (!this.#isFirst(module.class, site)) return;
    const annotation = findBuiltIn(module.class, "Module");
    if (annotation?.hasAllMembers === false) registry.open(annotation.node, "computed-options");
    const listed = (name: string): Value[] => {
      const list = annotation?.members.get(name);
      if (!list || isAbsent(list)) return [];
      return list.kind === "array" ? [...list.items] : (listOf(this.#model, list.node) ?? [list]);
    };
    for (const imported of listed("imports")) this.install(imported, site);
    for (const bean of listed("beans").flatMap((item) => beansIn(this.#model, item))) {
      if (bean.kind !== "class") registry.open(bean.node, "computed-class", []);
      else if (this.#isFirst(bean.class, site)) this.#register(bean, site);
    }
    this.#register(module, site);
    for (const [token, provider] of methodsOf(module.class)) {
      registry.add(token, () => ({ ...provider, site }));
    }
  }

  #register(bean: Value & { kind: "class" }, site: Site): void {
    this.#registry.add(bean, () => ({ ...ownProvider(bean.class), site }));
    enlist(this.#model, this.#registry, bean.class, site);
  }

  #isFirst(model: ClassModel, { container }: Site): boolean {
    const done = this.#installed.get(container) ?? new Set();
    this.#installed.set(container, done);
    return !done.has(model) && !!done.add(model);
  }
}
