import type { Members } from "../../core/annotation/annotation-types.js";
import { type AbstractClass, classOf, lineage } from "../../core/annotation/class.js";
import { type Site, labelOf } from "../../core/annotation/decorator-modes.js";
import { type AnnotationRecord, ownRecords } from "../../core/annotation/records.js";
import { shared } from "../../core/annotation/shared.js";
import { valueWithoutContainer } from "../../core/annotation/value-handling.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Step } from "../../core/injection/plan.js";
import { isObject } from "../../core/is-object.js";
import { type Injectables, dependencyOn } from "../registry/injectable.js";
import type { Invocation } from "./interceptor-types.js";

/** An interceptor's `around`, with the values of its `args`. */
export type Around = (invocation: Invocation<Members>, ...values: readonly unknown[]) => unknown;

/** A method, or its wrapper. */
export type Method = (this: unknown, ...args: readonly unknown[]) => unknown;

/** What an interceptor is defined with. */
export interface InterceptorDefinition {
  readonly name: string;
  readonly around: Around;
  readonly args: Injectables;
}

function withValues(around: Around, values: readonly unknown[]): Around {
  const [only] = values;
  // A spread would add a third to the time of a call.
  return values.length === 1 ? (call) => around(call, only) : (call) => around(call, ...values);
}

/** One interceptor on one method. */
export class Interception {
  /**
   * The hidden property under which a host has its own `around`. Unlike a WeakMap, a property is
   * also found when `this` is a Proxy around the host.
   */
  readonly #key = Symbol("beanwire.interceptor");
  /** The same for the hosts that take no new property. */
  #ofSealedHosts: WeakMap<object, Around> | undefined;

  constructor(
    readonly definition: InterceptorDefinition,
    readonly site: Site,
  ) {}

  /** A function that stands in for the method. */
  wrap(method: Method, members: Members): Method {
    const name = this.site.name!;
    const key = this.#key;
    const otherAround = (target: object): Around => this.#otherAround(target);
    const notAList = (target: object): Error => this.#notAList(target);
    return function (...args) {
      const target = this as Record<symbol, Around | undefined>;
      const around = target?.[key] ?? otherAround(target);
      const proceed = (given?: readonly unknown[]): never => {
        if (given !== undefined && !Array.isArray(given)) throw notAList(target);
        return Reflect.apply(method, target, given ?? args) as never;
      };
      return around({ target, name, args, members, proceed });
    };
  }

  /** Has the host's calls go to `around`. */
  setAround(host: object, around: Around): void {
    if (Reflect.defineProperty(host, this.#key, { value: around, configurable: true })) return;
    this.#ofSealedHosts ??= new WeakMap();
    this.#ofSealedHosts.set(host, around);
  }

  /** The step that gives an instance of `owner` the interceptor's `args`. */
  stepOn(owner: AbstractClass): InterceptorStep {
    const { around, args } = this.definition;
    const label = this.#labelOn(owner);
    return {
      phase: "beans",
      label,
      needs: args.map((wanted) => ({ fix: "Register it.", ...dependencyOn(wanted, label) })),
      run: (host, _, values) => this.setAround(host, withValues(around, values)),
      valueWithoutContainer,
      interception: this,
    };
  }

  /** The `around` for an object that does not have the hidden property. */
  #otherAround(target: object): Around {
    const own = this.#ofSealedHosts?.get(target);
    if (own) return own;
    if (this.definition.args.length === 0) return this.definition.around;
    throw new BeanwireError(
      "MISSING_BEAN",
      `${this.#labelOn(target)} has args, but was called on an object that was never injected.`,
      "Get the object from a container, or pass it to container.inject(). Call the method on " +
        "that object, and not before @PostConstruct.",
    );
  }

  #notAList(target: unknown): BeanwireError {
    return new BeanwireError(
      "INVALID_VALUE",
      `${this.#labelOn(target)} called proceed with something other than a list of arguments.`,
      "Write proceed([a, b]). As a callback, write () => proceed().",
    );
  }

  #labelOn(subject: unknown): string {
    const owner = isObject(subject) ? classOf(subject) : this.site.owner;
    return `@${this.definition.name} on ${labelOf(owner?.name, this.site.name)}`;
  }
}

/** The step of an interceptor that has `args`. */
export interface InterceptorStep extends Step {
  readonly interception: Interception;
}

/** The interception that each use of an interceptor has made. */
export const interceptions = /* @__PURE__ */ shared(
  "interceptions",
  () => new WeakMap<Site, Interception>(),
);

/**
 * The uses of interceptors on the instance methods of a class and its bases. An override replaces
 * none of them, since it can still reach them through `super`.
 */
export function interceptorRecords(type: AbstractClass): AnnotationRecord[] {
  const records = new Set(lineage(type).flatMap(ownRecords));
  return [...records].filter(({ site }) => interceptions.has(site) && !site.isStatic);
}

/** The steps that give an instance of the class the `args` of its interceptors. */
export function interceptorSteps(type: AbstractClass): InterceptorStep[] {
  return interceptorRecords(type)
    .map(({ site }) => interceptions.get(site)!)
    .filter(({ definition }) => definition.args.length > 0)
    .map((interception) => interception.stepOn(type));
}
