import { classOf } from "../../core/annotation/class.js";
import { type Applicant, whenProvided } from "../containers/container-wait.js";
import type { ElementContainer } from "../containers/context-protocol.js";
import { announceScope } from "../containers/scope-wait.js";
import type { Removers } from "../events/handler.js";
import { isLoading, native, shadowOf } from "../nodes.js";
import { after, afterThisScript, deferredScriptsEnd } from "../script-wait.js";
import {
  awaitsViewClass,
  hasLayout,
  needsSlottedViews,
  needsViews,
  requiresViews,
} from "./element-needs.js";
import type { Rendering } from "./lit-rendering.js";
import { afterEndTag, isBeingParsed } from "./parser-wait.js";

/** What a custom element waits for before it is injected, and who waits for it meanwhile. */
export class ElementStart {
  readonly #element: Rendering;
  readonly #waits: Removers;
  /** A script, not the parser, made the element, so no children are still to be parsed. */
  #isMadeByScript = false;
  #settleScope: (() => void) | undefined;
  /** Set while an injection is under way: the outer hosts that wait for it. */
  #dependents: (() => void)[] | undefined;
  /** It was empty when connected, so its layout goes before the children that were parsed since. */
  layoutFirst = false;

  constructor(element: Element, waits: Removers) {
    this.#element = element;
    this.#waits = waits;
    if (isLoading(element) && !native(element).isConnected) {
      // The parser lets microtasks run between constructing an element and connecting it.
      this.#isMadeByScript = true;
      queueMicrotask(() => {
        this.#isMadeByScript = false;
      });
    }
  }

  get applicant(): Applicant {
    const element = this.#element;
    return { element, type: classOf(element), takesArguments: false, waits: this.#waits };
  }

  isBeingParsed(): boolean {
    return !this.#isMadeByScript && isBeingParsed(this.#element);
  }

  /** Calls `inject` once the element has its children and its container, which may be at once. */
  whenReady(inject: (container?: ElementContainer) => void): void {
    this.settleScope();
    this.#settleScope = announceScope(this.#element, classOf(this.#element));
    this.#dependents ??= [];
    const findContainer = (): void =>
      whenProvided(this.applicant, inject, () => this.wakeDependents());
    this.#whenChildrenAreThere(() => this.#whenViewsAreDefined(findContainer));
  }

  /** Resolves when the injection that is under way has ended, if one is. */
  pending(): Promise<void> | undefined {
    const dependents = this.#dependents;
    return dependents && new Promise((resolve) => dependents.push(resolve));
  }

  /** Lets what is inside go on, which waits for the scope that this element may provide. */
  settleScope(): void {
    this.#settleScope?.();
  }

  /** Lets the outer hosts go on, which have this element as a view. */
  wakeDependents(): void {
    const dependents = this.#dependents ?? [];
    this.#dependents = undefined;
    for (const wake of dependents) wake();
  }

  /** No injection is under way any more, so nothing is to wait for it. */
  giveUp(): void {
    this.settleScope();
    this.wakeDependents();
  }

  #whenChildrenAreThere(then: () => void): void {
    const element = this.#element;
    const isEmpty = !native(element).firstChild;
    const laysOut = hasLayout(element);
    const rendersItself = laysOut || !!element.performUpdate;
    const needsChildren = needsSlottedViews(element) || (!rendersItself && needsViews(element));
    // The parser may also bring a layout that is to be adopted.
    const waitsForParser = (needsChildren || laysOut) && this.isBeingParsed();
    this.layoutFirst = waitsForParser && isEmpty;
    if (waitsForParser) return afterEndTag(element, this.#waits, then);
    if (!needsChildren || !isEmpty) return then();
    if (!needsSlottedViews(element) && shadowOf(element)) return then();
    // It may be an outer element's `@PostConstruct` that fills this one.
    if (requiresViews(element)) this.wakeDependents();
    afterThisScript(this.#waits, then);
  }

  #whenViewsAreDefined(then: () => void): void {
    const element = this.#element;
    if (!awaitsViewClass(element)) return then();
    afterThisScript(this.#waits, () => {
      const scripts = awaitsViewClass(element) && deferredScriptsEnd(element);
      if (scripts) after(scripts, this.#waits, then);
      else then();
    });
  }
}
