import { setterOfProperty } from "../../bean/property-names.js";
import { membersOf } from "../scan/annotations.js";
import { lineageOf } from "../scan/lineage.js";
import { once } from "../scan/memo.js";
import type { AnnotationModel, Model } from "../scan/model.js";
import { isAmbient } from "../scan/syntax.js";
import { describedClass, needsOfDescription } from "./described.js";
import { containerEscapes } from "./escapes.js";
import { type Need, needsOfConstructor, needsOfMembers } from "./needs.js";
import { OPAQUE, type StaticProvider, ownProvider } from "./providers.js";
import { readRegistrations } from "./registrations.js";
import type { Registry } from "./registry.js";
import { type StaticToken, classToken } from "./tokens.js";

/** A node of the dependency graph: a token with one provider, or a bean that a value describes. */
export interface StaticBean {
  readonly name: string;
  readonly provider: StaticProvider;
  readonly needs: readonly Need[];
  readonly isDescribed?: boolean;
}

function isSame(a: StaticProvider, b: StaticProvider): boolean {
  if (a.kind === "alias" && b.kind === "alias") return a.target.key === b.target.key;
  if (a.kind !== "class" || b.kind !== "class") return false;
  return a.class === b.class && a.scope === b.scope;
}

/** The beans of a program and what they need, as far as its source shows. */
export class Wiring {
  readonly registry: Registry;
  readonly #model: Model;
  readonly #beans = new Map<unknown, StaticBean[]>();
  readonly #escapes: () => boolean;

  constructor(model: Model) {
    this.#model = model;
    this.registry = readRegistrations(model);
    this.#escapes = once(() => containerEscapes(model));
  }

  /** Whether the token may be registered in a way or a place that the source does not show. */
  isOpen(token: StaticToken): boolean {
    const declaration = token.kind === "class" ? token.key.node : token.key;
    const isForeign =
      typeof declaration !== "string" &&
      (isAmbient(declaration) || !this.#model.isOwn(declaration));
    return isForeign || this.registry.openKinds.has(token.kind) || this.#escapes();
  }

  /** One bean for each different provider of the token. A class with none is built on demand. */
  beansOf(token: StaticToken): readonly StaticBean[] {
    if (!this.#beans.has(token.key)) {
      const beans = this.#providersOf(token).map((provider) => this.#bean(token.name, provider));
      this.#beans.set(token.key, beans);
    }
    return this.#beans.get(token.key)!;
  }

  /** The beans that may answer a need. */
  answersTo(need: Need): readonly StaticBean[] {
    if (need.described) return [this.#describedBean(need.described, need)];
    if (need.token) return this.beansOf(need.token);
    const declared = need.inferredFrom;
    if (need.shape !== "all" || declared?.kind !== "interface") return [];
    return declared.everyImplementer.flatMap((model) => this.beansOf(classToken(model)));
  }

  /** Every bean that is registered, annotated, or needed by one of those. */
  readonly allBeans = once((): StaticBean[] => {
    const classes = this.#model.classes.filter(
      (model) => !model.isAbstract && lineageOf(model).some(({ isAnnotated }) => isAnnotated),
    );
    const tokens = [...classes.map(classToken), ...this.registry.tokens.values()];
    const found = new Set(tokens.flatMap((token) => this.beansOf(token)));
    for (const { needs, provider } of found) {
      const aliased = provider.kind === "alias" ? this.beansOf(provider.target) : [];
      for (const bean of [...aliased, ...needs.flatMap((need) => this.answersTo(need))]) {
        found.add(bean);
      }
    }
    return [...found];
  });

  /** Those beans, and the annotated classes that are only ever registered as something else. */
  readonly allNeeders = once((): StaticBean[] => {
    const built = new Set(
      this.allBeans().map(({ provider }) => provider.kind === "class" && provider.class),
    );
    const others = this.#model.classes.filter((model) => !model.isAbstract && !built.has(model));
    return [
      ...this.allBeans(),
      ...others.map((model) => ({
        name: model.name,
        provider: ownProvider(model),
        needs: needsOfMembers(model),
      })),
    ];
  });

  #providersOf(token: StaticToken): StaticProvider[] {
    const distinct: StaticProvider[] = [];
    for (const provider of this.registry.providersOf(token)) {
      if (!distinct.some((other) => isSame(provider, other))) distinct.push(provider);
    }
    if (distinct.length > 0 || token.kind !== "class") return distinct;
    if (!token.key.isAbstract) return [ownProvider(token.key)];
    return token.key.otherDecorators.length > 0 ? [OPAQUE] : [];
  }

  #bean(name: string, provider: StaticProvider): StaticBean {
    if (provider.kind !== "class") return { name, provider, needs: [] };
    const model = provider.class;
    return {
      name,
      provider,
      needs: [...needsOfConstructor(model), ...needsOfMembers(model)],
    };
  }

  #describedBean(annotation: AnnotationModel, { type }: Need): StaticBean {
    const known = this.#beans.get(annotation)?.[0];
    if (known) return known;
    const model = describedClass(annotation, type);
    const name = model?.name ?? `@${annotation.definition.name}`;
    // The members that are given win over the bean's own annotations.
    const given = [...membersOf(annotation).keys()].flatMap((one) => [one, setterOfProperty(one)]);
    const own =
      model && annotation.hasAllMembers
        ? [...needsOfConstructor(model), ...needsOfMembers(model)]
        : [];
    const bean: StaticBean = {
      name,
      provider: model
        ? { kind: "class", class: model, scope: "transient" }
        : { kind: "opaque", scope: "transient" },
      needs: [
        ...own.filter(({ member }) => !given.includes(member)),
        ...needsOfDescription(annotation, name),
      ],
      isDescribed: true,
    };
    this.#beans.set(annotation, [bean]);
    return bean;
  }
}
