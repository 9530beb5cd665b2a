import { ts } from "ts-morph";
import { setterOfProperty } from "../../core/property-names.js";
import { membersOf } from "../scan/annotations.js";
import { append } from "../scan/memo.js";
import type { AnnotationModel, ClassModel, DeclaredType, Model } from "../scan/model.js";
import { unwrap } from "../scan/syntax.js";
import type { Value } from "../scan/value.js";
import { areAlike } from "./candidates.js";
import { enclosingCode, isConditional } from "./control-flow.js";
import { describedClass, needsOfDescription } from "./described.js";
import { isReplaced } from "./fallbacks.js";
import { type Need, type Receiver, hiddenNeed } from "./need.js";
import {
  declaresConstruction,
  listedNeeds,
  needsOfConstructor,
  needsOfMembers,
  needsOfMethod,
  needsOfValueConstructor,
} from "./needs.js";
import { type StaticProvider, ownProvider } from "./providers.js";
import type { Registry } from "./registry.js";
import type { Request } from "./requests.js";
import { type StaticToken, classToken } from "./tokens.js";

/** A node of the dependency graph: a token with one provider, or a bean that has no token. */
export interface StaticBean {
  readonly name: string;
  readonly provider: StaticProvider;
  readonly needs: readonly Need[];
  readonly token?: StaticToken;
  /** The value annotation that describes it. */
  readonly described?: AnnotationModel;
}

/** The class of the bean, if its provider shows one. */
export function classOfBean({ provider }: StaticBean): ClassModel | undefined {
  return "class" in provider ? provider.class : undefined;
}

/** The value annotation that describes the bean, as a decorator, a member or a `useBean`. */
export function descriptionOf({ provider, described }: StaticBean): AnnotationModel | undefined {
  return provider.kind === "described" ? provider.annotation : described;
}

function receiverFor(name: string): Receiver {
  return { member: "", label: name, type: undefined, isConstructorArgument: true };
}

function indirectNeed(name: string, token: StaticToken, node: ts.Node): Need {
  return { ...hiddenNeed(receiverFor(name), node), token, isIndirect: true };
}

/** Makes the nodes of the graph, each once. */
export class StaticBeans {
  readonly #model: Model;
  readonly #registry: Registry;
  readonly #ofProviders = new Map<unknown, Map<StaticProvider, StaticBean>>();
  /** The beans of each token that another provider may be alike to. */
  readonly #ofTokens = new Map<unknown, StaticBean[]>();
  readonly #described = new Map<AnnotationModel, Map<unknown, StaticBean>>();
  readonly #created = new Map<ClassModel, Map<number, StaticBean>>();
  /** The requests that a function always makes of the container that it is given. */
  readonly #requests = new Map<ts.Node, Need[]>();

  constructor(model: Model, registry: Registry, requests: readonly Request[]) {
    this.#model = model;
    this.#registry = registry;
    for (const { call, need, container, isGuarded } of requests) {
      const code = enclosingCode(call);
      const isGiven = ts.isFunctionLike(code) && code.parameters[0] === container?.node;
      if (isGiven && !isGuarded && !isConditional(call)) append(this.#requests, code, need);
    }
  }

  /** The bean that the provider gives for the token. */
  provided(token: StaticToken, provider: StaticProvider): StaticBean {
    const known = this.#ofProviders.get(token.key) ?? new Map<StaticProvider, StaticBean>();
    let bean = known.get(provider);
    bean ??= this.#ofTokens.get(token.key)?.find((one) => areAlike(one.provider, provider));
    if (!bean) {
      // A fallback that is not used is not validated either.
      const isUnused = isReplaced(this.#registry, token, provider);
      bean = {
        name: token.name,
        token,
        provider,
        needs: isUnused ? [] : this.#needsOf(token.name, provider),
      };
      const mayBeAlike = ["class", "alias", "method"].includes(provider.kind);
      if (mayBeAlike) append(this.#ofTokens, token.key, bean);
    }
    this.#ofProviders.set(token.key, known.set(provider, bean));
    return bean;
  }

  /** The bean that a value annotation describes for a member of the declared type. */
  described(annotation: AnnotationModel, declared: DeclaredType | undefined): StaticBean {
    const model = describedClass(annotation, declared);
    // A member of a generic base class describes another class in each subclass.
    const known = this.#described.get(annotation) ?? new Map<unknown, StaticBean>();
    if (known.has(model)) return known.get(model)!;
    const name = model?.name ?? `@${annotation.definition.name}`;
    const provider: StaticProvider = model
      ? { kind: "class", class: model, scope: "transient" }
      : { kind: "opaque", scope: "transient" };
    const needs = this.#needsOfDescribed(annotation, model, name);
    const bean = { name, provider, needs, described: annotation };
    this.#described.set(annotation, known.set(model, bean));
    return bean;
  }

  /** The new instance that `create` or `factoryOf` makes, whatever is registered for its class. */
  created(created: NonNullable<Need["created"]>): StaticBean {
    const { class: model, extraCount = Infinity } = created;
    const known = this.#created.get(model) ?? new Map<number, StaticBean>();
    if (known.has(extraCount)) return known.get(extraCount)!;
    const needs = [
      ...needsOfConstructor(this.#model, model, { extraCount }),
      ...needsOfMembers(this.#model, model),
    ];
    const provider = { kind: "class", class: model, scope: "transient" } as const;
    const bean = { name: model.name, provider, needs };
    this.#created.set(model, known.set(extraCount, bean));
    return bean;
  }

  /** A class that nothing is seen to ask for. It may be made by hand, and only injected. */
  host(model: ClassModel, isConstructed = declaresConstruction(model)): StaticBean {
    const provider = ownProvider(model);
    if (isReplaced(this.#registry, classToken(model), provider)) {
      return { name: model.name, provider, needs: [] };
    }
    const needs = [
      ...(isConstructed ? needsOfConstructor(this.#model, model) : []),
      ...needsOfMembers(this.#model, model),
    ];
    return { name: model.name, provider, needs };
  }

  #needsOf(name: string, provider: StaticProvider): Need[] {
    const model = this.#model;
    const { args } = provider;
    switch (provider.kind) {
      case "class":
        return [
          ...needsOfConstructor(model, provider.class, { args }),
          ...needsOfMembers(model, provider.class),
        ];
      case "alias": {
        const { target, written, site } = provider;
        const node = written?.node ?? site?.call.arguments[0] ?? (target.key as ClassModel).node;
        return [indirectNeed(name, target, node)];
      }
      case "factory":
        return args ? listedNeeds(args, [], receiverFor(name)) : this.#askedBy(provider.given);
      case "method": {
        const { module, method } = provider;
        const host = indirectNeed(method.label, classToken(module), method.node.name);
        return [host, ...needsOfMethod(model, module, method, args)];
      }
      case "described":
        return this.#needsOfDescribed(provider.annotation, provider.class, name);
      default:
        return [];
    }
  }

  #askedBy(factory: Value): Need[] {
    const written = unwrap(factory.node);
    const declaration = this.#model.symbols.symbolOf(written)?.valueDeclaration;
    const held = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    return this.#requests.get(held || (declaration ?? written)) ?? [];
  }

  #needsOfDescribed(
    annotation: AnnotationModel,
    bean: ClassModel | undefined,
    name: string,
  ): Need[] {
    // The members that are given win over the bean's own annotations.
    const given = [...membersOf(annotation).keys()].flatMap((one) => [one, setterOfProperty(one)]);
    const isKnown = annotation.hasAllMembers || annotation.settingsPrefix;
    const members = bean && isKnown ? needsOfMembers(this.#model, bean) : [];
    return [
      ...(bean ? needsOfValueConstructor(this.#model, bean) : []),
      ...members.filter(({ member }) => !given.includes(member)),
      ...needsOfDescription(annotation, bean?.name ?? name),
    ];
  }
}
