// A morph rewrites the children of an element that stays connected.
import { LAYOUT_MARK } from "../layout/layout-mark.js";
import { wasRewritten } from "../layout/layout.js";
import { native, observe } from "../nodes.js";
import { callReporting } from "../report.js";

interface MorphHandlers {
  /** Any library's morph takes the layout's mark off. */
  readonly layoutRewritten: () => unknown;
  /** Only Turbo says when it has morphed other children. */
  readonly childrenMorphed: () => unknown;
}

/** Notices the morphs of one custom element, while that is injected. */
export class MorphWatch {
  readonly #element: Element;
  readonly #handlers: MorphHandlers;
  #markObserver: MutationObserver | undefined;
  #hasMorphed = false;

  constructor(element: Element, handlers: MorphHandlers) {
    this.#element = element;
    this.#handlers = handlers;
  }

  start(): void {
    const element = this.#element;
    native(element).addEventListener("turbo:morph-element", this.#afterTurboMorph);
    if (!native(element).hasAttribute(LAYOUT_MARK)) return;
    this.#markObserver = observe(element, { attributeFilter: [LAYOUT_MARK] }, () => {
      if (wasRewritten(element)) callReporting(this.#handlers.layoutRewritten, element);
    });
  }

  stop(): void {
    native(this.#element).removeEventListener("turbo:morph-element", this.#afterTurboMorph);
    this.#markObserver?.disconnect();
    this.#hasMorphed = false;
  }

  /** Turbo fires an event for each element that it morphs, so they are dealt with together. */
  readonly #afterTurboMorph = (): void => {
    if (this.#hasMorphed) return;
    this.#hasMorphed = true;
    queueMicrotask(() => {
      // An element whose layout was rewritten has been injected afresh by now.
      if (!this.#hasMorphed) return;
      this.#hasMorphed = false;
      callReporting(this.#handlers.childrenMorphed, this.#element);
    });
  };
}
