import { classOf } from "../core/annotation/class.js";
import type { Undo } from "../core/annotation/injector.js";
import { release } from "../core/injection/release.js";
import { prolongStart, startOf } from "../core/injection/starting.js";
import { bind } from "./bind.js";
import type { KnownConnection } from "./connections.js";
import { type Applicant, retriesNearer, whenProvided } from "./container-wait.js";
import type { ElementContainer } from "./context-protocol.js";
import { ElementInjection } from "./element-injection.js";
import { checkProvided, explainFormFailure } from "./element-mistakes.js";
import {
  awaitsViewClass,
  hasLayout,
  needsSlottedViews,
  needsViews,
  requiresViews,
} from "./element-needs.js";
import { type Removers, removeAll } from "./handler.js";
import { LAYOUT_MARK } from "./layout-mark.js";
import { wasRewritten } from "./layout.js";
import { type Rendering, renderOnLiveRead, useRenderRoot } from "./lit-rendering.js";
import { isLoading, native, observe, shadowOf } from "./nodes.js";
import { noteDeclaredShadow } from "./own-shadow.js";
import { afterEndTag, isBeingParsed } from "./parser-wait.js";
import { callReporting, report } from "./report.js";
import { type ViewContext, rootOf } from "./root.js";
import { announceScope } from "./scope-wait.js";
import { after, afterThisScript, deferredScriptsEnd } from "./script-wait.js";

/** Keeps one custom element's injection in step with its being connected. */
export class Connection implements KnownConnection {
  readonly #element: Rendering;
  readonly #tellBase: (connected: boolean) => void;
  readonly #waits: Removers = [];
  #stage: "idle" | "injecting" | "listening" | "paused" = "idle";
  /** Set once the beans have been injected. */
  #injection: ElementInjection | undefined;
  #connected = false;
  #baseConnected = false;
  /** A script, not the parser, made the element, so no children are still to be parsed. */
  #isMadeByScript = false;
  /** It was empty when connected, so its layout goes before the children that were parsed since. */
  #layoutFirst = false;
  /** Lets what is inside go on, which waits for the scope that this element may provide. */
  #settleScope: (() => void) | undefined;
  /** Set while an injection is on its way: the outer elements that wait for it. */
  #dependents: (() => void)[] | undefined;
  #markObserver: MutationObserver | undefined;
  /** Set from a morph until the microtask that deals with it: the injection at that time. */
  #morphedInjection: ElementInjection | undefined;

  constructor(element: Element, tellBase: (connected: boolean) => void) {
    this.#element = element;
    this.#tellBase = tellBase;
    if (isLoading(element) && !native(element).isConnected) {
      // The parser lets microtasks run between constructing an element and connecting it.
      this.#isMadeByScript = true;
      queueMicrotask(() => (this.#isMadeByScript = false));
    }
  }

  changed(connected: boolean): void {
    this.#connected = connected;
    removeAll(this.#waits);
    if (this.#stage === "idle" && !connected) this.#giveUp();
    // An element that is back by the end of this script has only moved.
    if (!connected) afterThisScript(this.#waits, () => this.#injection?.leave());
    this.#syncWithConnection();
    this.#startIfIdle();
  }

  pendingInjection(): Promise<void> | undefined {
    if (this.#dependents) return new Promise((resolve) => this.#dependents!.push(resolve));
    // When several elements are inserted together, the outer one hears of it first.
    const isAboutToHear = !this.#connected && native(this.#element).isConnected;
    if (!isAboutToHear || this.#stage !== "idle") return undefined;
    return Promise.resolve().then(() => (this.#connected ? this.pendingInjection() : undefined));
  }

  addConnectHook(hook: () => unknown): void {
    this.#injection!.addConnectHook(hook);
  }

  /** The step between beans and layout. Its undo makes the next connection inject afresh. */
  beansInjected(context: ViewContext): Undo {
    const element = this.#element;
    // Otherwise the user's own code has called `bind` or `inject`, and gets the failure.
    if (this.#stage === "injecting") context.reportHookFailure = (error) => report(error, element);
    removeAll(this.#waits);
    this.#settleScope?.();
    this.#stage = "injecting";
    this.#injection = new ElementInjection(element, context);
    if (element.performUpdate) renderOnLiveRead(element, context);
    this.#syncWithConnection();
    context.root ??= element;
    context.layoutFirst = this.#layoutFirst;
    if (element.performUpdate) useRenderRoot(element, context);
    else noteDeclaredShadow(element);
    rootOf(element, context);
    return () => this.#reset();
  }

  /** The step after events. The element may have left while an async bean was awaited. */
  listenersAdded(): void {
    const element = this.#element;
    const { context, views } = this.#injection!;
    this.#stage = "listening";
    this.#syncWithConnection();
    this.#watchForMorph();
    native(element).addEventListener("turbo:morph-element", this.#afterTurboMorph);
    if (this.#isBeingParsed() && !shadowOf(element)) this.#watchForDeclaredShadow();
    const children = context.reportHookFailure && views.pendingInjections();
    if (!children) return this.#wakeDependents();
    void prolongStart(element, context, children).done.then(() => this.#wakeDependents());
  }

  /** The step after the `@PostConstruct` methods, of which async ones may still be running. */
  hooksCalled(): void {
    const injection = this.#injection;
    const start = startOf(this.#element);
    const finish = (): void => {
      if (!injection || injection !== this.#injection) return;
      injection.hasStarted = true;
      if (this.#connected) injection.arrive();
    };
    if (start) void start.done.then(finish);
    else finish();
  }

  #isBeingParsed(): boolean {
    return !this.#isMadeByScript && isBeingParsed(this.#element);
  }

  get #applicant(): Applicant {
    const element = this.#element;
    return { element, type: classOf(element), takesArguments: false, waits: this.#waits };
  }

  #startIfIdle(): void {
    const element = this.#element;
    if (!this.#connected || this.#stage !== "idle" || !native(element).isConnected) return;
    this.#settleScope?.();
    this.#settleScope = announceScope(element, classOf(element));
    this.#dependents ??= [];
    const inject = (container?: ElementContainer): void => this.#inject(container);
    this.#whenChildrenAreThere(() =>
      this.#whenViewsAreDefined(() =>
        whenProvided(this.#applicant, inject, () => this.#wakeDependents()),
      ),
    );
  }

  #whenChildrenAreThere(then: () => void): void {
    const element = this.#element;
    const isEmpty = !native(element).firstChild;
    const laysOut = hasLayout(element);
    const rendersItself = laysOut || !!element.performUpdate;
    const needsChildren = needsSlottedViews(element) || (!rendersItself && needsViews(element));
    // The parser may also bring a layout that is to be adopted.
    const waitsForParser = (needsChildren || laysOut) && this.#isBeingParsed();
    this.#layoutFirst = waitsForParser && isEmpty;
    if (waitsForParser) return afterEndTag(element, this.#waits, then);
    const looksInShadow = !needsSlottedViews(element) && shadowOf(element);
    if (!needsChildren || !isEmpty || looksInShadow) return then();
    // It may be an outer element's `@PostConstruct` that fills this one.
    if (requiresViews(element)) this.#wakeDependents();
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

  #inject(container?: ElementContainer): void {
    const element = this.#element;
    const fail = (error: unknown): void => {
      if (!this.#injection) this.#reset();
      const mayRetry = this.#connected && this.#stage === "idle";
      const retry = (nearer: ElementContainer): void => this.#inject(nearer);
      if (mayRetry && retriesNearer(this.#applicant, error, container, retry)) return;
      this.#giveUp();
      report(explainFormFailure(element, error), element);
    };
    this.#stage = "injecting";
    try {
      if (container) checkProvided(element, container);
      // It runs to its end at once, unless there is something to wait for.
      if (container) container.injectAsync(element, { root: element }).catch(fail);
      else bind(element);
    } catch (error) {
      fail(error);
    }
  }

  #wakeDependents(): void {
    const dependents = this.#dependents ?? [];
    this.#dependents = undefined;
    for (const wake of dependents) wake();
  }

  /** No injection is on its way any more, so nothing is to wait for it. */
  #giveUp(): void {
    this.#settleScope?.();
    this.#wakeDependents();
  }

  /**
   * A morph rewrites the children of an element that stays connected, and the layout's mark too.
   */
  #watchForMorph(): void {
    const element = this.#element;
    if (!native(element).hasAttribute(LAYOUT_MARK)) return;
    this.#markObserver = observe(element, { attributeFilter: [LAYOUT_MARK] }, () => {
      if (wasRewritten(element)) callReporting(() => this.#injectAfresh(), element);
    });
  }

  /**
   * Turbo fires an event for each element that it morphs, so they are dealt with in one microtask.
   */
  readonly #afterTurboMorph = (): void => {
    if (this.#morphedInjection) return;
    this.#morphedInjection = this.#injection;
    queueMicrotask(() => {
      const injection = this.#morphedInjection;
      this.#morphedInjection = undefined;
      // An element whose layout was rewritten has been injected afresh by now.
      if (!injection || injection !== this.#injection || this.#stage !== "listening") return;
      callReporting(() => injection.findChildrenAgain(), this.#element);
    });
  };

  async #injectAfresh(): Promise<void> {
    try {
      const releasing = release(this.#element);
      if (releasing) await releasing;
    } finally {
      this.#startIfIdle();
    }
  }

  /**
   * An element that did not wait for the parser may still get a declarative shadow root to listen
   * on.
   */
  #watchForDeclaredShadow(): void {
    const element = this.#element;
    afterEndTag(element, this.#waits, () => {
      noteDeclaredShadow(element);
      if (this.#stage !== "listening" || !shadowOf(element)) return;
      this.#injection!.stopListening();
      this.#injection!.listenAgain();
    });
  }

  #reset(): void {
    this.#stage = "idle";
    this.#injection?.leave();
    this.#injection = undefined;
    this.#markObserver?.disconnect();
  }

  #syncWithConnection(): void {
    const element = this.#element;
    const connected = this.#connected;
    // The base class is told of the connection only after the beans are injected, or Lit would
    // render without them.
    if (this.#baseConnected !== connected && (this.#injection || !connected)) {
      this.#baseConnected = connected;
      this.#tellBase(connected);
    }
    const injection = this.#injection!;
    if (this.#stage === "listening" && !connected) {
      this.#stage = "paused";
      injection.stopListening();
    } else if (this.#stage === "paused" && connected) {
      this.#stage = "listening";
      callReporting(() => injection.views.findAgain(element), element);
      injection.listenAgain();
      injection.arrive();
    }
  }
}
