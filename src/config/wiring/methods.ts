import { prototypeChain } from "../../core/descriptors.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { isUnsafeName } from "../../core/property-names.js";
import type { Name } from "../placeholders.js";
import { problemAt, quote } from "../problems.js";

/** A function that a file may call. */
export type Method = (this: unknown, ...args: unknown[]) => unknown;

// Built-in prototypes are left out: through them a file could reach `Function`, and run any code.
function holdersOf(subject: unknown): object[] {
  return prototypeChain(Object(subject) as object).filter(
    (holder) => holder !== Object.prototype && holder !== Function.prototype,
  );
}

/** The method with this name of a class or a bean, unless it is one that everything has. */
export function methodOf(subject: unknown, name: string): Method | undefined {
  if (isUnsafeName(name)) return undefined;
  const holder = holdersOf(subject).find((each) => Object.hasOwn(each, name));
  const method: unknown = holder && Object.getOwnPropertyDescriptor(holder, name)!.value;
  return typeof method === "function" ? (method as Method) : undefined;
}

/** The error for a method that `subject` lacks. `role` is as in "init method". */
export function unknownMethod(
  subject: unknown,
  owner: string,
  { written, place }: Name,
  role: string,
): BeanwireError {
  const names = holdersOf(subject).flatMap((holder) => Object.getOwnPropertyNames(holder));
  const hint = didYouMean(
    written,
    names.filter((name) => methodOf(subject, name)),
  );
  const fix = `${hint}Name a ${typeof subject === "function" ? "static " : ""}method of ${owner}.`;
  return problemAt(place, `The ${role} ${quote(written)} is unknown.`, fix);
}
