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
