// An element or controller may provide a scope while it gets its beans. What is inside it waits for
// that, so that the order in which they are defined or started does not decide who gets the scope.
import type { AbstractClass } from "../../core/annotation/class.js";
import { shared } from "../../core/annotation/shared.js";
import { type Step, planOf } from "../../core/injection/plan.js";
import { awaitsUpgrade } from "../custom-names.js";
import { native, shadowHostOf } from "../nodes.js";
import { deferredScriptsEnd } from "../script-wait.js";
import { providers } from "./context-protocol.js";

const comingScopes = /* @__PURE__ */ shared(
  "comingScopes",
  () => new WeakMap<Node, Set<Promise<void>>>(),
);

/** Only a setter or method that is given a bean runs code, which may call `provide`, that early. */
function mayProvide({ phase, needs, point }: Step): boolean {
  return phase === "beans" && needs.length > 0 && point?.kind !== "field";
}

/** If the class may provide a scope, has what is inside wait until the result is called. */
export function announceScope(element: Element, type: AbstractClass): (() => void) | undefined {
  if (!planOf(type).some(mayProvide)) return undefined;
  let resolve!: () => void;
  const scope = new Promise<void>((given) => {
    resolve = given;
  });
  const scopes = comingScopes.get(element) ?? new Set();
  scopes.add(scope);
  comingScopes.set(element, scopes);
  return () => {
    scopes.delete(scope);
    resolve();
  };
}

function parentOf(node: Node): Node | undefined {
  return native(node).parentNode ?? shadowHostOf(node);
}

/**
 * What to wait for, if an ancestor may yet provide a nearer container. A tag may never be defined,
 * so it gets until the end of this script, and then until the page's deferred scripts have run.
 */
export function comingScopeAbove(
  element: Element,
  hasWaited: boolean,
): Promise<unknown> | undefined {
  if (providers.get(element)?.isOffering) return undefined;
  for (let node = parentOf(element); node; node = parentOf(node)) {
    const [scope] = comingScopes.get(node) ?? [];
    if (scope) return scope;
    if (providers.get(node)?.isOffering) return undefined;
    if (!awaitsUpgrade(node as Element)) continue;
    const scripts = hasWaited ? deferredScriptsEnd(element) : Promise.resolve();
    if (scripts) return scripts;
  }
  return undefined;
}
