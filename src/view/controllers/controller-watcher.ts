import { queryAll } from "../find-views.js";
import { documentOf, isDom, isLoading, native, observe } from "../nodes.js";
import { type Controller, type Registration, prepareStart, stop } from "./controller.js";

const FOLLOWING = 4;
const CONTAINS = 8;
const CONTAINED_BY = 16;

/** The order of end tags: inner elements first, and others in document order. */
function byEndTag(one: Element, other: Element): number {
  if (one === other) return 0;
  const position = native(other).compareDocumentPosition(one);
  return position & CONTAINED_BY || !(position & (FOLLOWING | CONTAINS)) ? -1 : 1;
}

/** Keeps the controllers below one root in step with one attribute of its markup. */
export class ControllerWatcher {
  readonly #root: Element;
  readonly #attribute: string;
  readonly #selector: string;
  readonly #contains: (element: Element) => boolean;
  readonly #registrations = new Map<string, Registration>();
  readonly #controllers = new Map<Element, Controller[]>();
  #observer: MutationObserver | undefined;

  constructor(root: Element, attribute: string) {
    this.#root = root;
    this.#attribute = attribute;
    this.#contains = native(root).contains.bind(root);
    this.#selector = `[${attribute.replace(/[:.]/g, "\\$&")}]`;
  }

  /** Returns what removes these registrations, except those that were replaced meanwhile. */
  add(registrations: readonly Registration[]): () => void {
    for (const one of registrations) this.#registrations.set(one.name, one);
    this.#updateAll();
    return () => {
      for (const one of registrations) {
        if (this.#registrations.get(one.name) === one) this.#registrations.delete(one.name);
      }
      this.#updateAll();
    };
  }

  readonly #updateAll = (): void => {
    const root = this.#root;
    if (isLoading(root)) {
      return native(documentOf(root)!).addEventListener("DOMContentLoaded", this.#updateAll);
    }
    this.#observer?.disconnect();
    if (this.#registrations.size > 0) {
      const options = { childList: true, subtree: true, attributeFilter: [this.#attribute] };
      this.#observer = observe(root, options, (records) => this.#update(this.#changedBy(records)));
    }
    this.#update([...this.#candidatesIn(root), ...this.#controllers.keys()]);
  };

  /** The node, and the elements below it that have the attribute. */
  #candidatesIn(node: Node): Element[] {
    if (!isDom(node)) return [];
    return [...(queryAll(node, this.#selector) as Element[]).sort(byEndTag), node];
  }

  /** It looks only at what has changed, so its cost does not grow with the page. */
  #changedBy(records: readonly MutationRecord[]): Element[] {
    return records.flatMap(({ attributeName, target, removedNodes, addedNodes }) =>
      attributeName
        ? (target as Element)
        : [...removedNodes, ...addedNodes].flatMap((node) => this.#candidatesIn(node)),
    );
  }

  #wantedBy(element: Element): Registration[] {
    const text = native(element).getAttribute?.(this.#attribute);
    if (!text || !this.#contains(element)) return [];
    return [...new Set(text.split(/\s+/))].flatMap((name) => this.#registrations.get(name) ?? []);
  }

  /** Goes by how the elements are now, so one that has only moved keeps its controllers. */
  #update(elements: readonly Element[]): void {
    const added: Controller[] = [];
    for (const element of elements) {
      const former = this.#controllers.get(element) ?? [];
      const current = this.#wantedBy(element).map((registration) => {
        const kept = former.find((one) => one.registration === registration);
        const controller = kept ?? { element, registration, waits: [] };
        if (!kept) added.push(controller);
        return controller;
      });
      if (current.length > 0) this.#controllers.set(element, current);
      else this.#controllers.delete(element);
      for (const controller of former) if (!current.includes(controller)) stop(controller);
    }
    added.sort((one, other) => byEndTag(one.element, other.element));
    added.map(prepareStart).forEach((start, index) => {
      // An earlier controller may have removed this one's element.
      const { element } = added[index]!;
      if (!this.#contains(element)) this.#update([element]);
      start();
    });
  }
}
