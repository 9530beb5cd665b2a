// A `@PostConstruct` waits until the custom elements among its views have been injected.
import { awaitsUpgrade } from "../custom-names.js";
import { isDom } from "../nodes.js";
import { deferredScriptsEnd } from "../script-wait.js";
import { connections } from "./connections.js";

async function untilDefinedAndInjected(view: Element): Promise<void> {
  await Promise.resolve();
  if (awaitsUpgrade(view)) await deferredScriptsEnd(view);
  await connections.get(view)?.pendingInjection();
}

function pendingInjectionOf(view: unknown): Promise<void> | undefined {
  if (!isDom(view)) return undefined;
  if (awaitsUpgrade(view)) return untilDefinedAndInjected(view);
  // An element from another copy of Beanwire may not have the method.
  return connections.get(view)?.pendingInjection?.();
}

/** Resolves when the views have been injected or have given up, if that is still to come for any. */
export function pendingInjections(views: readonly unknown[]): Promise<unknown> | undefined {
  const pending = views.map(pendingInjectionOf).filter((one) => one !== undefined);
  return pending.length > 0 ? Promise.all(pending) : undefined;
}
