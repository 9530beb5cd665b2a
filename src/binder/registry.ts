import type { AbstractClass } from "../annotation/class.js";
import type { Binder } from "./format.js";
import { type Matches, match } from "./match.js";

/** A class's binder, and what is known about it. */
export interface Registration {
  readonly name: string;
  readonly binder: Binder<AbstractClass>;
  /** Set once it has been compared with the class. */
  matches?: Matches;
  outdated?: boolean;
}

/** A binder whose class has not been looked at yet. */
export type Arrival = readonly [() => AbstractClass | undefined, Binder<AbstractClass>];

// By prototype, which a class shares with the proxy that `@Deprecated` puts in its place.
const registrations = new WeakMap<object, Registration>();
let arrivals: Arrival[] = [];

/** Notes a binder. Its class may not be defined yet, if that module imports the binders. */
export function enter(arrival: Arrival): void {
  arrivals.push(arrival);
}

function settle([classOfBinder, binder]: Arrival): boolean {
  try {
    const { prototype, name } = classOfBinder()!;
    registrations.set(prototype as object, { name, binder });
    return true;
  } catch {
    return false;
  }
}

/** Stops using a binder, and says so once. */
export function outdate(registration: Registration, difference: string): undefined {
  if (registration.outdated) return;
  registration.outdated = true;
  console.warn(
    `The binder of ${registration.name} is out of date: ${difference}.\n` +
      "Run beanwire generate. Until then, reflection takes its place.",
  );
}

/** The class's own binder, if it has one that matches it. They are compared only once. */
export function registrationOf(type: AbstractClass): Registration | undefined {
  if (arrivals.length > 0) arrivals = arrivals.filter((arrival) => !settle(arrival));
  const registration = registrations.get(type.prototype as object);
  if (!registration || registration.outdated) return undefined;
  if (registration.matches) return registration;
  const matches = match(type, registration.binder);
  if (typeof matches === "string") return outdate(registration, matches);
  registration.matches = matches;
  return registration;
}

/**
 * Whether the class has a binder, and nothing so far shows it to be out of date.
 *
 * @example
 * t.true(usesBinder(PersonDao));
 */
export function usesBinder(type: AbstractClass): boolean {
  return !!registrationOf(type);
}
