import { classOf } from "../annotation/class.js";
import type { InjectionContext } from "../annotation/injector.js";
import { BeanwireError } from "../errors/beanwire-error.js";

/** Lets any tree stand as a root. What a selector means is up to the finder. */
export interface ViewFinder {
  /** The first match, if there is one. */
  find(selector: string): object | null | undefined;
  /** Every match. */
  findAll(selector: string): Iterable<object>;
}

/** An element, document, shadow root or fragment, of a browser or of any other DOM. */
export interface DomRoot {
  querySelector(selector: string): object | null;
  querySelectorAll(selector: string): ArrayLike<object>;
}

/** What views are looked for below. */
export type Root = DomRoot | ViewFinder;

/** Whether the value is a DOM node. Classes are not asked, since they may not be globals. */
export function isDom(value: unknown): value is Element {
  return !!(value as Partial<DomRoot> | undefined)?.querySelector;
}

/** The document that a node belongs to, or is. */
export function documentOf(node: unknown): Document | undefined {
  return isDom(node) ? (node.ownerDocument ?? node) : undefined;
}

/** The root that was given, else the host if it is an element, else the document if there is one. */
export function optionalRootOf(host: object, context: InjectionContext): Root | undefined {
  // Only `undefined` takes the default: `null` is a lookup of the user's that found nothing.
  if (context.root === undefined) context.root = isDom(host) ? host : globalThis.document;
  return context.root as Root | undefined;
}

/** The same, for a step that cannot do without one. */
export function rootOf(host: object, context: InjectionContext): Root {
  const root = optionalRootOf(host, context);
  if (isDom(root) || (root as Partial<ViewFinder> | undefined)?.findAll) return root!;
  throw new BeanwireError(
    "MISSING_VIEW",
    `The root is ${describe(root)}.`,
    "Pass an element, document, fragment or ViewFinder.",
  );
}

/** A root or view in a few words, such as `<form#login.wide>`. */
export function describe(node: unknown): string {
  if (isDom(node) && node.localName) return `<${node.localName}${namesOf(node).join("")}>`;
  return node ? `a ${classOf(node).name}` : String(node);
}

/** An element's id and classes, as selectors. */
export function namesOf(element: Element): string[] {
  // A form's `id` property may be its field of that name.
  const id = element.getAttribute("id");
  return [...(id ? [`#${id}`] : []), ...[...element.classList].map((name) => `.${name}`)];
}
