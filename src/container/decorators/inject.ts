import type {
  AnnotationType,
  AnnotationUse,
  Members,
} from "../../core/annotation/annotation-types.js";
import {
  checkedMembersOf,
  createAnnotation,
  invalidAnnotation,
} from "../../core/annotation/create-annotation.js";
import { type Site, forgetArguments } from "../../core/annotation/decorator-modes.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import type { Definition, Use } from "../../core/annotation/definitions.js";
import type { InjectionPoint, InjectionStep } from "../../core/annotation/injector.js";
import type { Dependency } from "../../core/dependency.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { computedMember } from "../../core/injection/computed-member.js";
import { declaredClass } from "../../core/injection/declared-class.js";
import type { PlanInjector } from "../../core/injection/plan.js";
import type { Reference, TokenOrForward } from "../../core/reference.js";
import { rawHost } from "../../interop/reactive-proxies.js";
import { failure } from "../registry/failures.js";
import { type Injectable, type Typed, dependencyOn } from "../registry/injectable.js";
import { methodNeeds } from "../registry/parameters.js";
import { fieldStepOf } from "./field-step.js";

/** The options of `@Inject`. */
export interface InjectOptions {
  /** If the container does not have the bean, the member is left as it is. */
  readonly optional?: boolean;
  /** Injects an array of every bean registered for the token. */
  readonly all?: boolean;
  /** Resolves the bean when the field is first read. */
  readonly lazy?: boolean;
  /** A transient is released and disposed right after its host. */
  readonly owned?: boolean;
}

/** The members of `@Inject`. */
export interface InjectMembers extends InjectOptions {
  readonly token?: Injectable | readonly Injectable[];
}

type Injects<Value> = Decorator<"field" | "setter" | "method" | "parameter", Value> &
  AnnotationUse<InjectMembers>;

/** The type of `@Inject`. With standard decorators, the bean must fit the member. */
export interface InjectAnnotation extends AnnotationType<InjectMembers> {
  <T>(token: Typed<T>, options: InjectOptions & { readonly all: true }): Injects<T[]>;
  <T>(token: Typed<T> | Reference<T>, options?: InjectOptions): Injects<T>;
  (
    token: TokenOrForward | readonly Injectable[] | undefined,
    options?: InjectOptions,
  ): Injects<never>;
  (options?: InjectOptions): Injects<never>;
}

const MEMBERS = ["token", "optional", "all", "lazy", "owned"];

type Point = InjectionPoint<InjectMembers>;

function neededBy(point: Point): Dependency[] {
  const { kind, label, members, declaredTypes } = point;
  const { token } = members;
  if (Array.isArray(token)) return token.map((one) => dependencyOn(one, label));
  if ("token" in members) return [dependencyOn(token, label)];
  if (kind === "method") return methodNeeds(point, "@Inject(Type) or @Inject([A, B])");
  const place = point.name === undefined ? "constructor" : "member";
  return [{ token: declaredClass(declaredTypes()[0], label, "@Inject(Type)", place) }];
}

function lazyStep(point: Point, need: Dependency): InjectionStep {
  const defineOn = computedMember(point, "lazy");
  const initials = new WeakMap<object, unknown>();
  return {
    needs: [{ ...need, deferred: true }],
    run(given, _, [resolve]) {
      // A reactive proxy reads a member before it writes it, and so would call the getter again.
      const host = rawHost(given);
      // The initial value is read only once: a second injection would call the first one's getter.
      if (point.members.optional && !initials.has(host)) {
        initials.set(host, Reflect.get(host, point.name!));
      }
      defineOn(host, () => {
        let bean: unknown;
        try {
          bean = (resolve as () => unknown)();
        } catch (error) {
          throw failure(point.label, error);
        }
        if (bean === undefined) bean = initials.get(host);
        // A sealed host keeps the getter, which must then answer with the same bean.
        resolve = () => bean;
        if (!Object.isSealed(host)) Reflect.set(host, point.name!, bean);
        return bean;
      });
    },
  };
}

function prepare(point: Point): InjectionStep {
  const { token, optional, all, lazy, owned } = point.members;
  if (Array.isArray(token) && point.kind !== "method") {
    throw invalidAnnotation(`${point.label} takes one bean.`, "Use a list only on a method.");
  }
  if (!optional && !all && !lazy && !owned) return { needs: neededBy(point) };
  const needs = neededBy(point).map((need) => ({
    ...need,
    ...(optional && { optional }),
    ...(all && { all }),
    ...(owned && { owned }),
  }));
  if (lazy) return lazyStep(point, needs[0]!);
  if (!optional || needs.length !== 1) return { needs };
  return {
    needs,
    run(host, _, [bean]) {
      if (bean !== undefined) point.assign(host, bean);
    },
  };
}

/** Only a list of tokens has to be copied, so that it cannot be changed later. */
function membersOf(use: Use, site?: Site): Members {
  return Array.isArray(use.given.token) ? checkedMembersOf(use, site) : Object.freeze(use.given);
}

const injector: PlanInjector = { prepare, plainStep: fieldStepOf };

const definition: Definition = {
  name: "Inject",
  id: "beanwire/Inject",
  target: ["field", "setter", "method", "parameter"],
  positional: ["token"],
  onApply: (members, { label }) => warnOfUnknownOptions(`@Inject on ${label}`, members, MEMBERS),
  decorate: forgetArguments,
  inject: injector,
};

/**
 * Injects a bean into a field, setter, method or (with legacy decorators) parameter.
 *
 * @example
 * @Inject(PersonDao) private dao!: PersonDao;
 * @Inject([Clock, Mailer]) setUp(clock: Clock, mailer: Mailer) {}
 */
export const Inject = /* @__PURE__ */ createAnnotation(definition, membersOf) as InjectAnnotation;
