// Reading DOM nodes of any window, and of any DOM.
import { classOf } from "../core/annotation/class.js";
import { shared } from "../core/annotation/shared.js";

type Properties = Record<string | symbol, unknown>;

const skippingNamedElements: ProxyHandler<Properties> = {
  get(node, name) {
    let value = node[name];
    if (typeof value !== "function") value = Reflect.get(Reflect.getPrototypeOf(node)!, name, node);
    return typeof value === "function" ? (value.bind(node) as unknown) : value;
  },
};

/**
 * The node's own methods and properties. In a form, `<input name="matches">` hides the member of
 * that name, and a named form or image does the same in a document.
 */
export function native<T extends object>(node: T): T {
  // Only forms and documents have these methods. A commoner name might be a custom element's
  // getter.
  const mayHide = (node as Properties).requestSubmit ?? (node as Properties).createTreeWalker;
  return mayHide ? (new Proxy(node as Properties, skippingNamedElements) as T) : node;
}

/**
 * Whether the value is a DOM node. It avoids `instanceof`, since DOM classes may not be globals.
 */
export function isDom(value: unknown): value is Element {
  return !!(value as Partial<Element> | undefined)?.querySelector;
}

/** The document that a node belongs to, or is. */
export function documentOf(node: unknown): Document | undefined {
  return isDom(node) ? (native(node).ownerDocument ?? node) : undefined;
}

/** The window that shows a node, if any does. */
export function windowOf(node: unknown): (Window & typeof globalThis) | null | undefined {
  const document = documentOf(node);
  return document && native(document).defaultView;
}

/** Whether the element's document is still being parsed. */
export function isLoading(element: Element): boolean {
  // On a server, the base class may be a stand-in with no document.
  const document = documentOf(element);
  return !!document && native(document).readyState === "loading";
}

/** The element whose shadow root this is, if it is one. */
export function shadowHostOf(node: object): Element | undefined {
  return (node as Node).nodeType === 11 ? (node as ShadowRoot).host : undefined;
}

/** The closed shadow roots that are known: an element does not show its own. */
export const closedShadows = /* @__PURE__ */ shared(
  "closedShadows",
  () => new WeakMap<object, ShadowRoot>(),
);

/** The element's shadow root, if it is open or known. */
export function shadowOf(element: Element): ShadowRoot | undefined {
  return native(element).shadowRoot ?? closedShadows.get(element);
}

/** A root or view in a few words, such as `<form#login.wide>`. */
export function describe(node: unknown): string {
  const tag = isDom(node) && native(node).localName;
  if (tag) return `<${tag}${namesOf(node).join("")}>`;
  return node ? `a ${classOf(node).name}` : String(node);
}

/** An element's id and classes, as selectors. */
export function namesOf(element: Element): string[] {
  const { id, classList } = native(element);
  return [...(id ? [`#${id}`] : []), ...[...classList].map((name) => `.${name}`)];
}

/** Starts a `MutationObserver` of the node's own window. */
export function observe(
  node: Node,
  options: MutationObserverInit,
  callback: MutationCallback,
): MutationObserver {
  const observer = new (windowOf(node) ?? globalThis).MutationObserver(callback);
  // happy-dom does not take a filter to mean that attributes are wanted.
  observer.observe(node, { attributes: !!options.attributeFilter, ...options });
  return observer;
}
