import type { AbstractClass } from "../annotation/class.js";
import type { InjectionContext } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import type { Link, LinkScope, LinkedClass } from "../injection/binder-hooks.js";
import type { Step } from "../injection/plan.js";
import { isThenable, keepUndo, rollBack } from "../injection/release.js";
import type { ClassWiring } from "./format.js";
import { outdate, registrationOf } from "./registry.js";

type LinkedStep = LinkedClass["steps"][number];

/** Thrown through a factory by a step that returned a promise. */
class Unfinished extends Error {
  constructor(readonly promise: PromiseLike<unknown>) {
    super();
  }
}

/** Thrown through a `create` that asks for something that the class does not have. */
class Mismatch extends Error {}

function refuseIfAsync(result: unknown): void {
  if (isThenable(result)) throw new Unfinished(result);
}

function wholeStep({ step, links }: LinkedStep): ReturnType<ClassWiring<unknown>["step"]> {
  return (host, context, scope) => {
    const values = links.map((link) => link(scope as LinkScope));
    const result = step.run(host, context, values);
    refuseIfAsync(result);
    keepUndo(host, step, result);
  };
}

/** The same errors as the container's own link gives. */
function failureOf(linked: LinkedClass, error: unknown, at: number, host?: object): unknown {
  const { source, needs, steps, failure, refuse } = linked;
  if (at <= needs.length) {
    const label = at < needs.length ? needs[at]!.label : source.label;
    if (label === undefined && error instanceof BeanwireError) return error;
    return failure(label ?? source.label, error, needs);
  }
  rollBack(host!);
  if (error instanceof Unfinished) refuse(error.promise);
  const { step } = steps[at - needs.length - 1]!;
  return failure(step.label, error, step.needs);
}

function isInject(step: Step): boolean {
  return step.point?.record.definition.name === "Inject";
}

/** Whether the step does no more than pass its values to a method. */
function isCall(step: Step): boolean {
  return (
    step.point?.kind === "method" && (!!step.assign || (isInject(step) && step.needs.length !== 1))
  );
}

function wiringOf(
  linked: LinkedClass,
  links: Link[],
  steps: LinkedStep[],
): ClassWiring<AbstractClass> {
  function next(name: string | undefined, fits: (step: Step) => unknown): LinkedStep {
    const taken = steps.shift();
    const isNamed = name === undefined || name === taken?.step.point?.name;
    if (taken && isNamed && fits(taken.step)) return taken;
    throw new Mismatch();
  }
  return {
    type: linked.source.type!,
    argument() {
      if (links.length === 0) throw new Mismatch();
      return links.shift() as never;
    },
    property: (name) =>
      next(name, ({ assign, point }) => assign && point?.kind !== "method").links[0] as never,
    method: (name, count) =>
      next(name, (step) => isCall(step) && step.needs.length === count).links as never,
    postConstruct(name) {
      next(name, ({ point }) => point?.record.definition.name === "PostConstruct");
      return refuseIfAsync;
    },
    step: (name) => wholeStep(next(name, () => true)),
    context: (scope): InjectionContext => ({
      root: undefined,
      container: (scope as LinkScope).container,
    }),
    failure: (error, at, host) => failureOf(linked, error, at, host),
  };
}

/** The binder's factory for instances of a class, if it does just what the class's plan does. */
export function linkInstances(linked: LinkedClass): Link | undefined {
  const { source } = linked;
  // A wiring file or a value decorator has laid its own arguments or steps over the class's.
  if (source.args || source.steps.length > 0) return undefined;
  const registration = registrationOf(source.type!);
  if (!registration?.binder.create) return undefined;
  const [links, steps] = [[...linked.links], [...linked.steps]];
  try {
    const link = registration.binder.create(wiringOf(linked, links, steps));
    if (links.length + steps.length === 0) return link;
  } catch (error) {
    if (!(error instanceof Mismatch)) throw error;
  }
  if (registration.binder.open) return undefined;
  return outdate(
    registration,
    "its constructor, the order of its members or what it inherits has changed",
  );
}
