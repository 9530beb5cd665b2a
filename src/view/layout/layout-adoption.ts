// Decides whether markup without the layout's mark already is the layout, as a server may send it.
import { shared } from "../../core/annotation/shared.js";
import { native } from "../nodes.js";
import { childrenOf } from "./layout-mark.js";

/** The shadow roots of `Injected` elements that came with the markup, not from `attachShadow`. */
export const declaredShadows = /* @__PURE__ */ shared(
  "declaredShadows",
  () => new WeakSet<ParentNode>(),
);

/** Styles and blank text say nothing about a layout. */
function showsSomething(node: Element): boolean {
  if (node.nodeType === node.TEXT_NODE) return node.nodeValue!.trim() !== "";
  return (
    node.nodeType === node.ELEMENT_NODE && !["style", "link", "script"].includes(node.localName)
  );
}

/** The parent's children that show something. */
export function contentOf(parent: Node): Element[] {
  return (childrenOf(parent) as Element[]).map(native).filter(showsSomething);
}

/** Text and further classes may differ: they are what a server or a user fills in. */
function standsFor(node: Element, original: Element): boolean {
  if (node.nodeName !== original.nodeName) return false;
  return (
    original.nodeType === original.TEXT_NODE ||
    (["id", "name"].every((name) => node.getAttribute(name) === original.getAttribute(name)) &&
      [...original.classList].every((name) => node.classList.contains(name)))
  );
}

/** Whether each of the layout's top nodes has a match among the parent's children, in order. */
export function resemblesLayout(parent: Node, template: Node): boolean {
  const nodes = contentOf(parent);
  if (nodes.length === 0) return false;
  const originals = contentOf(template);
  let found = 0;
  for (const node of nodes) if (originals[found] && standsFor(node, originals[found]!)) found++;
  return found > 0 && found === originals.length;
}

/** The tags of all the elements below the parent, in order. */
function tagsBelow(parent: ParentNode): string[] {
  return [...native(parent).querySelectorAll("*")].map((element) => native(element).localName);
}

/** Whether the parent's children are so much like the layout that a server must have sent it. */
export function looksServerRendered(parent: ParentNode, template: ParentNode): boolean {
  if (!resemblesLayout(parent, template)) return false;
  const tags = tagsBelow(template);
  // One element that is alike may be chance.
  return tags.length > 1 && tags.join() === tagsBelow(parent).join();
}

/** Whether the shadow root came with the layout in it, from the server or from a clone. */
export function shadowHoldsLayout(shadow: ParentNode, template: Node): boolean {
  const isFilled = (): boolean => contentOf(shadow).some(({ localName }) => localName !== "slot");
  return resemblesLayout(shadow, template) || (declaredShadows.has(shadow) && isFilled());
}
