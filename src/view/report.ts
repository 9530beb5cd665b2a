import { isThenable } from "../injection/release.js";
import { documentOf } from "./root.js";

/** Reports an error as uncaught, to the root's window if it has one, and carries on. */
export function report(error: unknown, root: unknown): void {
  const raise = (): never => {
    throw error;
  };
  const document = documentOf(root);
  if (!document?.defaultView) return void setTimeout(raise);
  // Every DOM reports what a listener throws; not every DOM has reportError().
  const messenger = document.createElement("p");
  messenger.addEventListener("click", raise);
  messenger.click();
}

/** Calls a handler, and reports what it throws or rejects with. */
export function callReporting(call: () => unknown, root: unknown): void {
  const fail = (error: unknown): void => report(error, root);
  try {
    const result = call();
    if (isThenable(result)) result.then(undefined, fail);
  } catch (error) {
    fail(error);
  }
}
