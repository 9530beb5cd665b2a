import type { AbstractClass } from "../core/annotation/class.js";
import type { InjectionContext } from "../core/annotation/injector.js";
import { recordsOf } from "../core/annotation/records.js";
import {
  type Link,
  type LinkScope,
  type LinkedClass,
  Unfinished,
} from "../core/injection/binder-support.js";
import type { Step } from "../core/injection/plan.js";
import { isThenable } from "../core/injection/read-safely.js";
import type { ClassWiring } from "./format.js";
import { outdate, registrationOf } from "./registry.js";

type LinkedStep = LinkedClass["steps"][number];

/** Thrown through a `create` that asks for something that the class does not have. */
class Mismatch extends Error {}

function refuseIfAsync(result: unknown): void {
  if (isThenable(result)) throw new Unfinished(result);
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

function isCalledOnDemand(type: AbstractClass, name: string | undefined): boolean {
  return recordsOf(type).some(
    ({ site, definition }) => site.name === name && definition.inject?.onDemand,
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
    type: linked.recipe.type!,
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
    step(name) {
      // A binder lists a `@Provides` method among its steps, though injecting does not call it.
      if (isCalledOnDemand(linked.recipe.type!, name)) return () => {};
      return next(name, () => true).run as never;
    },
    context: (scope): InjectionContext => ({
      root: undefined,
      container: (scope as LinkScope).container,
    }),
    failure: linked.failureAt,
  };
}

/** The binder's factory for instances of a class, if it does just what the class's plan does. */
export function linkInstances(linked: LinkedClass): Link | undefined {
  const { recipe } = linked;
  // A wiring file or a value decorator has laid its own arguments or steps over the class's.
  if (recipe.args || recipe.steps.length > 0) return undefined;
  // A binder has code for annotations that inject, and none for the steps of interceptors.
  if (linked.steps.some(({ step }) => !step.point)) return undefined;
  const registration = registrationOf(recipe.type!);
  if (!registration?.binder.create) return undefined;
  // The binder takes from these as it asks for them. If it matches the class, none is left.
  const links = [...linked.links];
  const steps = [...linked.steps];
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
