import { failureAt } from "./beanwire-error.js";

/** The key of the method that gives a failure to `onError`. Every copy of Beanwire has the same. */
export const REPORT = /* @__PURE__ */ Symbol.for("beanwire.1.report");

interface Reporter {
  [REPORT](error: unknown, label: string): void;
}

/**
 * Gives a failure that has no caller to the container's `onError`, or without a container to the
 * console. `label` names what threw.
 */
export function reportError(
  container: object | undefined,
  error: unknown,
  label = "Cleaning up",
): void {
  if (container) (container as Reporter)[REPORT](error, label);
  else console.error(failureAt(label, error));
}
