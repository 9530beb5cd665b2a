import type { Undo } from "../../core/annotation/injector.js";
import { shared } from "../../core/annotation/shared.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import {
  closedShadows,
  describe,
  documentOf,
  isDom,
  native,
  shadowHostOf,
  shadowOf,
} from "../nodes.js";
import { type ViewContext, rootOf } from "../root.js";
import {
  contentOf,
  looksServerRendered,
  resemblesLayout,
  shadowHoldsLayout,
} from "./layout-adoption.js";
import { LAYOUT_MARK, childrenOf, layoutId, markFor, readMark } from "./layout-mark.js";
import type { LayoutSource } from "./layout-source.js";

/** Whether, and how, a layout gets a shadow root. */
export type ShadowOption = boolean | "open" | "closed" | undefined;

/** The layout that a parent holds. */
interface Layout {
  readonly id: string;
  readonly nodes: readonly ChildNode[];
  /** What the parent was marked with; `null` where it is no element. */
  readonly mark: string | null;
  readonly isAdopted: boolean;
}

const layouts = /* @__PURE__ */ shared("layouts", () => new WeakMap<ParentNode, Layout>());

function markOf(parent: ParentNode): string | null {
  return native(parent as Element).getAttribute?.(LAYOUT_MARK) ?? null;
}

function setMark(parent: ParentNode, mark: string | null): void {
  const element = native(parent as Element);
  if (mark === null) element.removeAttribute?.(LAYOUT_MARK);
  else element.setAttribute(LAYOUT_MARK, mark);
}

/** Whether something, such as a morph, has rewritten the element since it got its layout. */
export function wasRewritten(element: Element): boolean {
  return layouts.has(element) && layouts.get(element)!.mark !== markOf(element);
}

function attachedShadow(element: Element, mode: ShadowRootMode): ShadowRoot {
  try {
    const shadow = shadowOf(element) ?? native(element).attachShadow({ mode });
    if (mode === "closed") closedShadows.set(element, shadow);
    return shadow;
  } catch (cause) {
    throw new BeanwireError(
      "WRONG_VIEW_TYPE",
      `${describe(element)} cannot have a shadow root.`,
      "Use a custom element or a <div> as the root, or leave out shadow.",
      { cause },
    );
  }
}

/** The nodes that are the parent's layout now, and whether they can serve as this one. */
function presentLayout(
  parent: ParentNode,
  template: Node,
): { nodes: readonly ChildNode[]; fits: boolean } {
  const id = layoutId(template);
  const known = layouts.get(parent);
  const mark = markOf(parent);
  const left = known?.nodes.filter((node) => native(node).parentNode === parent) ?? [];
  if (known?.mark === mark) {
    // A layout that we inserted is replaced by a new copy. An adopted one stays, since a server may
    // have filled it with more than the template has.
    const isIntact = known.isAdopted && left.length === known.nodes.length;
    return { nodes: left, fits: isIntact && known.id === id && contentOf(parent).length > 0 };
  }
  if (mark !== null) {
    const marked = readMark(mark, parent);
    return { nodes: marked.nodes, fits: (marked.id ?? id) === id && contentOf(parent).length > 0 };
  }
  // A morph takes the mark off even where the server sent the layout again.
  const fits = shadowHostOf(parent)
    ? shadowHoldsLayout(parent, template)
    : !!known && resemblesLayout(parent, template);
  return { nodes: fits ? (known ? left : childrenOf(parent)) : [], fits };
}

const warnedOf = /* @__PURE__ */ new WeakSet<Node>();

/** Unmarked children are the root's own and stay, so the layout is about to show twice. */
function warnIfUnmarked(parent: ParentNode, template: ParentNode): void {
  const isUnmarked = !shadowHostOf(parent) && !layouts.has(parent) && markOf(parent) === null;
  if (!isUnmarked || warnedOf.has(template) || !looksServerRendered(parent, template)) return;
  warnedOf.add(template);
  console.warn(
    `${describe(parent)} seems to hold its layout already, and gets a second copy.\n` +
      `To adopt the one that is there, write ${LAYOUT_MARK} on the element.`,
  );
}

function parentFor(root: Element, shadow: ShadowOption): ParentNode {
  const document = native(documentOf(root)!);
  const parent =
    documentOf(root) === (root as Node) ? (document.body ?? document.documentElement) : root;
  if (!shadow || shadowHostOf(parent)) return parent;
  return attachedShadow(parent, shadow === true ? "open" : shadow);
}

/**
 * Puts a copy of the layout into the root, or into its shadow root, which then is the root. It
 * takes the place of an earlier layout, and leaves other children alone. One that is there is
 * adopted.
 */
export function putLayout(
  host: object,
  context: ViewContext,
  source: LayoutSource,
  shadow?: ShadowOption,
): Undo {
  const root = rootOf(host, context);
  if (!isDom(root)) {
    throw new BeanwireError(
      "WRONG_VIEW_TYPE",
      "A layout cannot be put into a ViewFinder.",
      "Pass an element as the root, or remove @ContentView.",
    );
  }
  // The template is found first: a shadow root cannot be taken off again if it is missing.
  const template = source(root, parentFor(root, false));
  const parent = parentFor(root, shadow);
  if (shadow) {
    context.root = parent;
    rootOf(host, context);
  }
  warnIfUnmarked(parent, template);
  const undo = fill(parent, template, context.layoutFirst);
  return (failed) => {
    if (failed) undo();
  };
}

function copyOf(template: Node, parent: ParentNode): DocumentFragment {
  const document = native(documentOf(parent)!);
  const copy = document.importNode(template, true);
  if (copy.nodeType === copy.DOCUMENT_FRAGMENT_NODE) return copy as DocumentFragment;
  const fragment = document.createDocumentFragment();
  fragment.append(...childrenOf(copy));
  return fragment;
}

/** Makes the parent hold the layout. Returns what puts everything back. */
function fill(parent: ParentNode, template: Node, goesFirst?: boolean): () => void {
  const former = { layout: layouts.get(parent), mark: markOf(parent) };
  const present = presentLayout(parent, template);
  const copy = present.fits ? undefined : copyOf(template, parent);
  const id = layoutId(template);
  const nodes = copy ? childrenOf(copy) : present.nodes;
  const mark = native(parent).nodeType === template.ELEMENT_NODE ? markFor(id, nodes) : null;
  const swap = (out: readonly ChildNode[], into: readonly Node[]): void => {
    if (!copy) return;
    for (const node of out) if (native(node).parentNode === parent) native(node).remove();
    native(parent)[goesFirst ? "prepend" : "append"](...into);
  };
  layouts.set(parent, { id, nodes, mark, isAdopted: !copy });
  setMark(parent, mark);
  swap(present.nodes, [copy!]);
  return () => {
    if (former.layout) layouts.set(parent, former.layout);
    else layouts.delete(parent);
    setMark(parent, former.mark);
    swap(nodes, present.nodes);
  };
}
