import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { problemAt } from "../problems.js";
import type { Place } from "../source.js";

/**
 * Thrown for a value that does not fit its target. The caller, who knows the target's name, turns
 * it into an error with `errorFor`.
 */
export class Misfit extends Error {
  constructor(
    readonly place: Place,
    problem: string,
    readonly fix: string,
    options?: ErrorOptions,
  ) {
    super(problem, options);
  }

  /** The error for the property or argument that `member` names. */
  errorFor(member: string): BeanwireError {
    const details = "cause" in this ? { cause: this.cause } : {};
    return problemAt(this.place, `Cannot set ${member}: ${this.message}`, this.fix, details);
  }
}
