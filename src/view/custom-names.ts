import { native, windowOf } from "./nodes.js";

/** The name under which a custom element is, or may come to be, defined. */
export function customNameOf(element: Element): string | undefined {
  const node = native(element);
  const name = node.getAttribute?.("is") ?? node.localName;
  // SVG and MathML have hyphens in names of their own.
  return name?.includes("-") && node.namespaceURI?.endsWith("xhtml") ? name : undefined;
}

/** Whether it has a custom element's name, for which no class is defined. */
export function isUndefined(element: Element): boolean {
  const name = customNameOf(element);
  return !!name && !windowOf(element)?.customElements.get(name);
}

/** Whether it has a custom element's name, but not yet the class. */
export function awaitsUpgrade(element: Element): boolean {
  const name = customNameOf(element);
  if (!name) return false;
  const type = windowOf(element)?.customElements.get(name);
  return !type || !(element instanceof type);
}
