// How an `Injected` element knows its shadow root: closed or open, attached or declared.
import { declaredShadows } from "../layout/layout-adoption.js";
import { closedShadows, shadowOf } from "../nodes.js";

const attached = new WeakSet<ShadowRoot>();
const internals = new WeakMap<Element, ElementInternals>();

/** Remembers a shadow root that a script has attached, and returns it. */
export function noteAttachedShadow(element: Element, shadow: ShadowRoot): ShadowRoot {
  attached.add(shadow);
  if (shadow.mode === "closed") closedShadows.set(element, shadow);
  return shadow;
}

/** An element's internals can be attached only once, and its class may want them as well as we. */
export function internalsOf(element: Element, attach: () => ElementInternals): ElementInternals {
  if (!internals.has(element)) internals.set(element, attach());
  return internals.get(element)!;
}

/** Looks for a shadow root that came with the markup. Only its internals show a closed one. */
export function noteDeclaredShadow(element: Element): void {
  let shadow = shadowOf(element);
  try {
    shadow ??= (element as HTMLElement).attachInternals().shadowRoot ?? undefined;
  } catch {
    // Customised built-in elements have no internals, and neither have some DOMs.
  }
  if (!shadow || attached.has(shadow)) return;
  declaredShadows.add(shadow);
  if (shadow.mode === "closed") closedShadows.set(element, shadow);
}
