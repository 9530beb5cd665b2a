import type { InjectionContext, Undo } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";
import { findView, missingView } from "./find-views.js";
import { describe, documentOf, isDom, rootOf } from "./root.js";

/** Finds or makes the template of a layout that is about to go into `root`. */
export type TemplateSource = (root: Element) => HTMLTemplateElement;

/** Whether, and how, a layout gets a shadow root. */
export type ShadowOption = boolean | "open" | "closed" | undefined;

// A closed shadow root cannot be asked for again.
const shadows = new WeakMap<Element, ShadowRoot>();
const layouts = new WeakMap<ParentNode, ChildNode[]>();

/** The `<template>` that matches: in the root's own tree, else in its document. */
export function templateAt(selector: string): TemplateSource {
  return (root) => {
    const document = documentOf(root)!;
    const found =
      findView(root.getRootNode() as Element, selector, true) ?? findView(document, selector, true);
    if (!found) throw missingView(document, selector, "Add the <template>, or pass { html }.");
    if ((found as Element).localName === "template") return found as HTMLTemplateElement;
    throw new BeanwireError(
      "WRONG_VIEW_TYPE",
      `"${selector}" matches ${describe(found)}, which is no <template>.`,
      "Put the layout into a <template>, or pass { html }.",
    );
  };
}

/** A template of the HTML, parsed once per document. */
export function templateOf(html: string | object): TemplateSource {
  const parsed = new WeakMap<Document, HTMLTemplateElement>();
  return (root) => {
    const document = documentOf(root)!;
    let template = parsed.get(document);
    if (!template) {
      template = document.createElement("template");
      // Not made a string first: a TrustedHTML must arrive as it is.
      template.innerHTML = html as string;
      parsed.set(document, template);
    }
    return template;
  };
}

function shadowOf(element: Element, mode: ShadowRootMode): ShadowRoot {
  let shadow = element.shadowRoot ?? shadows.get(element);
  if (shadow) return shadow;
  try {
    shadow = element.attachShadow({ mode });
  } catch (cause) {
    throw new BeanwireError(
      "WRONG_VIEW_TYPE",
      `${describe(element)} cannot have a shadow root.`,
      "Use a custom element or a <div> as the root, or leave out shadow.",
      { cause },
    );
  }
  if (mode === "closed") shadows.set(element, shadow);
  return shadow;
}

function isShadowRoot(node: Node): boolean {
  return node.nodeType === node.DOCUMENT_FRAGMENT_NODE && "host" in node;
}

/** Swaps the parent's layout for these nodes, and leaves its other children alone. */
function swapLayout(parent: ParentNode, nodes: ChildNode[], content: Node[]): ChildNode[] {
  const former = layouts.get(parent)?.filter((node) => node.parentNode === parent) ?? [];
  for (const node of former) node.remove();
  layouts.set(parent, nodes);
  for (const node of content) parent.appendChild(node);
  return former;
}

/** Puts a copy of the template into the root, or into its shadow root, which then is the root. */
export function putLayout(
  host: object,
  context: InjectionContext,
  source: TemplateSource,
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
  const document = documentOf(root)!;
  const copy = document.importNode(source(root).content, true);
  let parent: ParentNode = (root as Node) === document ? document.body : root;
  if (shadow && !isShadowRoot(parent)) {
    context.root = parent = shadowOf(parent as Element, shadow === true ? "open" : shadow);
  }
  const nodes: ChildNode[] = [];
  for (let node = copy.firstChild; node; node = node.nextSibling) nodes.push(node);
  const former = swapLayout(parent, nodes, [copy]);
  return (failed) => failed && swapLayout(parent, former, former);
}
