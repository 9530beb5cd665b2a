import { BeanwireError } from "../../core/errors/beanwire-error.js";

/** What one of the runtime's own rules throws, if anything. */
export function errorsOf(apply: () => unknown): BeanwireError[] {
  try {
    apply();
    return [];
  } catch (error) {
    if (error instanceof BeanwireError) return [error];
    throw error;
  }
}
