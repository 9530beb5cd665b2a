// An attribute on the root says that its layout is among its children. Unlike anything kept in
// memory, it survives cloning, serialising and a page's history.
import { native } from "../nodes.js";

/** The attribute. A server writes it with no value, to say that all the children are the layout. */
export const LAYOUT_MARK = "data-beanwire-layout";

/**
 * The value that we write: which layout it is, how many nodes it has, and a hash of their names.
 */
const OWN_MARK = /^(\w+):(\d+):(\w+)$/;

const ids = /* @__PURE__ */ new WeakMap<Node, string>();

function hash(text: string): string {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return (sum >>> 0).toString(36);
}

function shapeOf(nodes: readonly Node[]): string {
  return hash(nodes.map((node) => native(node).nodeName).join());
}

/** The node's children, as they are now. */
export function childrenOf(parent: Node): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = native(parent).firstChild; node; node = native(node).nextSibling) {
    nodes.push(node);
  }
  return nodes;
}

/** Tells layouts apart by their markup, so that it is the same on the next page. */
export function layoutId(template: Node): string {
  if (!ids.has(template)) {
    const markup = childrenOf(template).map(
      (node) => native(node as Element).outerHTML ?? node.nodeValue,
    );
    ids.set(template, hash(markup.join("")));
  }
  return ids.get(template)!;
}

/** The mark for a root in which these nodes are the layout `id`. */
export function markFor(id: string, nodes: readonly Node[]): string {
  return `${id}:${nodes.length}:${shapeOf(nodes)}`;
}

/**
 * What a mark says: which layout (a server does not say), and its nodes if they can be made out.
 */
export function readMark(mark: string, parent: Node): { id?: string; nodes: ChildNode[] } {
  const children = childrenOf(parent);
  const [, id, count, shape] = OWN_MARK.exec(mark) ?? [];
  if (!id) return { nodes: children };
  for (let end = children.length; end >= Number(count); end--) {
    const nodes = children.slice(end - Number(count), end);
    if (shapeOf(nodes) === shape) return { id, nodes };
  }
  return { id, nodes: [] };
}
