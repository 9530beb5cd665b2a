import { type AbstractClass, lineage } from "../core/annotation/class.js";
import { shared } from "../core/annotation/shared.js";
import type { Binder } from "./format.js";
import { type Matches, match } from "./match.js";

/** A class's binder, and what is known about it. */
export interface Registration {
  readonly type: AbstractClass;
  readonly binder: Binder<AbstractClass>;
  /** Set once it has been compared with the class. */
  matches: Matches | undefined;
  outdated: boolean;
}

type PendingBinder = readonly [() => AbstractClass, Binder<AbstractClass>];

// By prototype, which a class shares with the proxy that `@Deprecated` puts in its place.
const registrations = /* @__PURE__ */ shared("binders", () => new WeakMap<object, Registration>());
const pendingBinders = /* @__PURE__ */ shared("binderArrivals", () => new Set<PendingBinder>());

/** Makes this the binder of the class. */
export function enter(type: AbstractClass, binder: Binder<AbstractClass>): void {
  registrations.set(type.prototype as object, {
    type,
    binder,
    matches: undefined,
    outdated: false,
  });
}

/** As `enter`, but on first need: a class whose module imports binders may not be defined yet. */
export function enterLater(...pending: PendingBinder): void {
  pendingBinders.add(pending);
}

/** A decorator from elsewhere may have put a subclass in the place of the class that was written. */
function asWritten(type: AbstractClass, binder: Binder<AbstractClass>): AbstractClass {
  const fits = (one: AbstractClass): boolean =>
    !registrations.has(one.prototype as object) && typeof match(one, binder) !== "string";
  return binder.open ? (lineage(type).findLast(fits) ?? type) : type;
}

function tryToEnter([classOfBinder, binder]: PendingBinder): boolean {
  let type: AbstractClass | undefined;
  try {
    type = classOfBinder();
  } catch {
    // It is not defined yet. In CommonJS that shows as `undefined` instead.
  }
  if (type) enter(asWritten(type, binder), binder);
  return !!type;
}

/** Stops using a binder, and says so once. */
export function outdate(registration: Registration, difference: string): undefined {
  if (registration.outdated) return;
  registration.outdated = true;
  console.warn(
    `The binder of ${registration.type.name} is out of date: ${difference}.\n` +
      "Run beanwire generate. Until then, reflection takes its place.",
  );
}

/** The class's own binder, whether or not it matches the class. */
function enteredFor(type: AbstractClass): Registration | undefined {
  for (const pending of pendingBinders) if (tryToEnter(pending)) pendingBinders.delete(pending);
  return registrations.get(type.prototype as object);
}

/** The class's own binder, if it has one that matches it. They are compared only once. */
export function registrationOf(type: AbstractClass): Registration | undefined {
  const registration = enteredFor(type);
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
