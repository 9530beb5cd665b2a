import { isThenable } from "../core/injection/read-safely.js";
import { windowOf } from "./nodes.js";

/** Reports an error as uncaught, to the root's window if it has one, and carries on. */
export function report(error: unknown, root: unknown): void {
  const raise = (): never => {
    throw error;
  };
  const window = windowOf(root);
  if (!window) {
    setTimeout(raise);
    return;
  }
  if (window.reportError) return window.reportError(error);
  // A DOM without reportError() still reports what a listener throws.
  const messenger = window.document.createElement("p");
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
