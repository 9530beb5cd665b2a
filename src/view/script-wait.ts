// Waiting for scripts that may still define an element, fill it or provide a container.
import type { Removers } from "./events/handler.js";
import { documentOf, native, windowOf } from "./nodes.js";

/** Goes on when the promise resolves, unless the wait has been removed. */
export function after(promise: Promise<unknown>, waits: Removers, then: () => void): void {
  let isCancelled = false;
  waits.push(() => {
    isCancelled = true;
  });
  void promise.then(() => {
    if (!isCancelled) then();
  });
}

/** Goes on when the running script ends. */
export function afterThisScript(waits: Removers, then: () => void): void {
  after(Promise.resolve(), waits, then);
}

/** Resolves when the page's deferred and module scripts have run, if they are running now. */
export function deferredScriptsEnd(element: Element): Promise<unknown> | undefined {
  if (native(documentOf(element)!).readyState !== "interactive") return undefined;
  const window = windowOf(element);
  const entries = window?.performance.getEntriesByType?.("navigation") ?? [];
  const [timing] = entries as PerformanceNavigationTiming[];
  if (timing?.domContentLoadedEventStart !== 0) return undefined;
  // A capturing listener on the window comes before the page's own.
  const options = { capture: true, once: true };
  return new Promise((resolve) => window!.addEventListener("DOMContentLoaded", resolve, options));
}
