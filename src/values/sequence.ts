import { BeanwireError } from "../core/errors/beanwire-error.js";
import { Reference } from "../core/reference.js";
import { type Counter, needsContainer } from "./member-template.js";

/** A member that is made anew for each bean. Made by `sequence`. */
export interface Sequence<T> extends Reference<T> {
  /** Has the next bean get the number 1 again. */
  reset(): void;
}

/**
 * A member or default that is made anew for each bean that uses it, from a number that counts
 * from 1. Defining a class, `validate` and `graph` do not count.
 *
 * @example
 * defineValue("InjectUser", { type: User, defaults: { email: sequence((n) => `user${n}@shop.test`) } });
 */
export function sequence<T>(make: (n: number) => T): Sequence<T> {
  if (typeof make !== "function") {
    const fix = "Write sequence((n) => value).";
    throw new BeanwireError("INVALID_VALUE", "sequence was not given a function.", fix);
  }
  const misplaced = new Reference<T>((where) => {
    const problem = `The sequence in ${where} is no member of a value decorator.`;
    throw new BeanwireError("INVALID_VALUE", problem, "Use it in the members or defaults of one.");
  });
  let count = 0;
  const next: Counter["next"] = () => {
    count++;
    const value = make(count);
    if (!needsContainer(value)) return value;
    throw new BeanwireError(
      "INVALID_VALUE",
      "A sequence returned a value decorator, ref, setting or sequence.",
      "Have it return plain data, and write it inside the other: InjectOrder({ id: sequence(…) }).",
    );
  };
  const reset = (): void => {
    count = 0;
  };
  return Object.assign(misplaced, { next, reset });
}
