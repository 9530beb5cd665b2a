import { BeanwireError } from "../core/errors/beanwire-error.js";

type Hook = (action: () => Promise<void>) => unknown;

/** The argument of a test function in AVA, `node:test` or Vitest. */
export type TestContext = { teardown: Hook } | { after: Hook } | { onTestFinished: Hook };

/** Runs the action when the test ends. */
export function onTeardown(context: TestContext, action: () => Promise<void>): void {
  if ("teardown" in context) context.teardown(action);
  else if ("onTestFinished" in context) context.onTestFinished(action);
  else if ("after" in context) context.after(action);
  else {
    throw new BeanwireError(
      "INVALID_VALUE",
      "The test context has no teardown, after or onTestFinished method.",
      "Pass the test function's argument, or leave it out and call dispose() yourself.",
    );
  }
}
