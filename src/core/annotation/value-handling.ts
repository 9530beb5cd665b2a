// The code that only annotations with needs use. It is reached through their definitions, so that a
// program with nothing but views and events does not bundle it.
import { ownMetadata } from "../../interop/reflect/metadata.js";
import type { Dependency } from "../dependency.js";
import { BeanwireError, failureAt } from "../errors/beanwire-error.js";
import type { Site } from "./decorator-modes.js";
import type { InjectionPoint, InjectionStep, RunStep } from "./injector.js";

/** How a step's values reach its member. */
export interface Delivery {
  readonly run: RunStep;
  /** Set where `run` does no more than hand its one value to this function. */
  readonly assign?: ((host: object, value: unknown) => void) | undefined;
  /** It calls an `async` method with its values. That may run for ever, so nothing waits for it. */
  readonly isAsyncMethod?: boolean;
  /** Answers a need where there is no container. Any step with needs that may run there has it. */
  readonly valueWithoutContainer?: (need: Dependency) => unknown;
}

/** The error with the member that the need is for in its path, if the need names one. */
export function failureOfNeed({ label }: Dependency & { label?: string }, error: unknown): unknown {
  return label ? failureAt(label, error) : error;
}

/** The bean that a value decorator describes, or a default. Any other need is refused. */
export function valueWithoutContainer(need: Dependency): unknown {
  try {
    if ("described" in need) return need.described.build();
    if ("default" in need) return need.default;
    if ("optional" in need && need.optional) return undefined;
    throw new BeanwireError(
      "MISSING_BEAN",
      "There is no container.",
      "Use container.create(), or pass { container } to createBean or to the decorator's create().",
    );
  } catch (error) {
    throw failureOfNeed(need, error);
  }
}

/** The parts of an injection that deal with values. */
export interface ValueHandling {
  /** The declared type of a field, setter or parameter, or of each parameter of a method. */
  declaredTypes(site: Site): readonly unknown[];
  deliveryOf(step: InjectionStep, point: InjectionPoint<object>, site: Site): Delivery;
  /** Refuses an annotated parameter if its method is not among the `injected` members. */
  checkIsCalled(parameter: Site, injected: readonly { readonly site: Site }[]): void;
}

/** The one implementation. */
export const valueHandling: ValueHandling = {
  declaredTypes({ key, kind, name, index }) {
    if (kind === "field" || kind === "setter") return [ownMetadata("design:type", key, name)];
    const target = name === undefined ? key.constructor : key;
    const types = (ownMetadata("design:paramtypes", target ?? key, name) ?? []) as unknown[];
    return index === undefined ? types : [types[index]];
  },

  deliveryOf({ needs = [], run }, point, { method }) {
    const single = !run && needs.length === 1;
    const isAsyncMethod = !run && method?.constructor.name === "AsyncFunction";
    const handOver: RunStep = (host, _, values) => {
      if (isAsyncMethod) return Promise.resolve(point.call(host, values)).then(() => {});
      if (single) point.assign(host, values[0]);
      else point.call(host, values);
    };
    const assign = single ? point.assign : undefined;
    return { run: run ?? handOver, assign, isAsyncMethod, valueWithoutContainer };
  },

  checkIsCalled({ name, label }, injected) {
    if (name === undefined || injected.some(({ site }) => site.name === name)) return;
    throw new BeanwireError(
      "INVALID_ANNOTATION",
      `Nothing calls ${label}.`,
      "Add @Inject() to the method.",
    );
  },
};
