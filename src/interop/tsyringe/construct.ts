import type { Scope } from "../../container/registry/scope.js";
import type { Internals } from "./internals.js";

/**
 * tsyringe replaces an error from a parameter with one that has only its text. The original is kept
 * here, to be thrown in its place.
 */
export const lastFailure: { thrown?: { readonly error: unknown } | undefined } = {};

function originalOf(error: unknown): unknown {
  return (lastFailure.thrown ?? { error }).error;
}

/** Lets tsyringe call a constructor, with arguments from the scope. */
export function constructWithTsyringe(scope: Scope, type: unknown): unknown {
  const child = scope.container.tsyringe as Internals;
  const outer = lastFailure.thrown;
  lastFailure.thrown = undefined;
  try {
    const instance = child.construct(type);
    // tsyringe would keep a disposable transient; disposing is the scope's business.
    child.disposables.delete(instance);
    return instance;
  } catch (error) {
    throw originalOf(error);
  } finally {
    lastFailure.thrown = outer;
  }
}
