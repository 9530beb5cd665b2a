import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { missingView, queryAll } from "../find-views.js";
import { describe, documentOf, native } from "../nodes.js";
import { setLayoutHtml, trustedMarkupOf } from "./trusted-html.js";

/** Gives the node whose children are the layout for `parent`. They are to be copied. */
export type LayoutSource = (root: Element, parent: ParentNode) => Element | DocumentFragment;

const HTML = "http://www.w3.org/1999/xhtml";
const SVG = "http://www.w3.org/2000/svg";
const MATHML = "http://www.w3.org/1998/Math/MathML";

/** The namespace that the parent's children are in: SVG's, MathML's or HTML's. */
function namespaceIn(parent: ParentNode): string {
  const { namespaceURI, localName } = native(parent as Element);
  const holdsHtml = ["foreignObject", "desc", "title", "mtext"].includes(localName);
  return !holdsHtml && (namespaceURI === SVG || namespaceURI === MATHML) ? namespaceURI : HTML;
}

/** Parses as the children of an element of the namespace, where nothing loads or runs. */
function parse(
  html: string | object,
  root: Element,
  namespace: string,
): Element | DocumentFragment {
  const document = native(documentOf(root)!);
  const template = document.createElementNS(HTML, "template") as HTMLTemplateElement;
  const tag = namespace === SVG ? "svg" : "math";
  const holder =
    namespace === HTML ? template : template.content.ownerDocument.createElementNS(namespace, tag);
  setLayoutHtml(holder, html);
  return holder === template ? template.content : holder;
}

function findTemplate(root: Element, selector: string): HTMLTemplateElement {
  const document = documentOf(root)!;
  const found =
    queryAll(native(root).getRootNode() as Element, selector)[0] ?? queryAll(document, selector)[0];
  if (!found) {
    throw missingView(
      { root: document, container: undefined },
      selector,
      false,
      "Add the <template>, or pass { html } instead.",
    );
  }
  if ((found as Element).localName === "template") return found as HTMLTemplateElement;
  throw new BeanwireError(
    "WRONG_VIEW_TYPE",
    `"${selector}" matches ${describe(found)}, which is no <template>.`,
    "Put the layout into a <template>, or pass { html } instead.",
  );
}

/** The `<template>` that matches: in the root's own tree, else in its document. */
export function templateAt(selector: string): LayoutSource {
  return (root, parent) => {
    const template = findTemplate(root, selector);
    // Inside an <svg>, a template is an ordinary element with SVG children.
    if (template.namespaceURI !== HTML) return template;
    const namespace = namespaceIn(parent);
    const isMisread =
      namespace !== HTML &&
      [...template.content.children].some(({ namespaceURI }) => namespaceURI !== namespace);
    return isMisread ? parse(trustedMarkupOf(template, root), root, namespace) : template.content;
  };
}

/** The HTML, parsed once per document and namespace. */
export function templateOf(html: string | object): LayoutSource {
  const parsed = new WeakMap<Document, Record<string, ReturnType<LayoutSource>>>();
  return (root, parent) => {
    const document = documentOf(root)!;
    const namespace = namespaceIn(parent);
    const byNamespace = parsed.get(document) ?? {};
    parsed.set(document, byNamespace);
    byNamespace[namespace] ??= parse(html, root, namespace);
    return byNamespace[namespace];
  };
}
