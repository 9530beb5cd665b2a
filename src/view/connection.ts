import { classOf } from "../core/annotation/class.js";
import type { Undo } from "../core/annotation/injector.js";
import { valuesGivenTo } from "../core/annotation/user-injector.js";
import type { BeanwireError } from "../core/errors/beanwire-error.js";
import { type Step, planOf } from "../core/injection/plan.js";
import { release, runCleanups, takeCleanups } from "../core/injection/release.js";
import { runPlan } from "../core/injection/run-plan.js";
import { bind } from "./bind.js";
import { searchContainer, whenProvided } from "./container-wait.js";
import { checkProvided, explainFormFailure } from "./element-mistakes.js";
import { childViewSteps, hasLayout, needsSlottedViews, needsViews } from "./element-needs.js";
import { type Removers, removeAll } from "./handler.js";
import { LAYOUT_MARK } from "./layout-mark.js";
import { wasRewritten } from "./layout.js";
import { type Rendering, renderOnLiveRead, useRenderRoot } from "./lit-rendering.js";
import { native, shadowOf, windowOf } from "./nodes.js";
import { noteDeclaredShadow } from "./own-shadow.js";
import { afterEndTag, afterThisScript, isBeingParsed, isLoading } from "./parser-wait.js";
import type { ElementContainer } from "./provide.js";
import { callReporting, report } from "./report.js";
import { type ViewContext, rootOf } from "./root.js";

/** Keeps one custom element's injection in step with its being connected. */
export class Connection {
  readonly #element: Rendering;
  readonly #tellBase: (connected: boolean) => void;
  readonly #waits: Removers = [];
  #stage: "idle" | "injecting" | "listening" | "paused" = "idle";
  /** Set once the beans have been injected. */
  #context: ViewContext | undefined;
  #connected = false;
  #baseConnected = false;
  /** A script, not the parser, made the element, so no children are still to be parsed. */
  #isMadeByScript = false;
  /** It was empty when connected, so its layout goes before the children that were parsed since. */
  #layoutFirst = false;
  #markObserver: MutationObserver | undefined;
  /** Set from a morph until the microtask that deals with it: the context at that time. */
  #morphedContext: ViewContext | undefined;

  constructor(element: Element, tellBase: (connected: boolean) => void) {
    this.#element = element;
    this.#tellBase = tellBase;
    if (isLoading(element) && !native(element).isConnected) {
      // The parser lets microtasks run between constructing an element and connecting it.
      this.#isMadeByScript = true;
      queueMicrotask(() => (this.#isMadeByScript = false));
    }
  }

  /** The element was connected or disconnected. */
  changed(connected: boolean): void {
    this.#connected = connected;
    removeAll(this.#waits);
    this.#syncWithConnection();
    this.#startIfIdle();
  }

  /** The step between beans and layout. Its undo makes the next connection inject afresh. */
  beansInjected(context: ViewContext): Undo {
    const element = this.#element;
    removeAll(this.#waits);
    this.#stage = "injecting";
    this.#context = context;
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
    this.#stage = "listening";
    this.#syncWithConnection();
    this.#watchForMorph();
    native(this.#element).addEventListener("turbo:morph-element", this.#afterTurboMorph);
    if (this.#isBeingParsed() && !shadowOf(this.#element)) this.#watchForDeclaredShadow();
  }

  #isBeingParsed(): boolean {
    return !this.#isMadeByScript && isBeingParsed(this.#element);
  }

  #startIfIdle(): void {
    const element = this.#element;
    if (!this.#connected || this.#stage !== "idle" || !native(element).isConnected) return;
    const inject = (): void => whenProvided(element, this.#waits, (found) => this.#inject(found));
    const isEmpty = !native(element).firstChild;
    const laysOut = hasLayout(element);
    const rendersItself = laysOut || !!element.performUpdate;
    const needsChildren = needsSlottedViews(element) || (!rendersItself && needsViews(element));
    // The parser may also bring a layout that is to be adopted.
    const waitsForParser = (needsChildren || laysOut) && this.#isBeingParsed();
    this.#layoutFirst = waitsForParser && isEmpty;
    if (waitsForParser) afterEndTag(element, this.#waits, inject);
    else if (needsChildren && isEmpty && (needsSlottedViews(element) || !shadowOf(element))) {
      afterThisScript(this.#waits, inject);
    } else inject();
  }

  #inject(container?: ElementContainer): void {
    const element = this.#element;
    const fail = (error: unknown): void => {
      if (!this.#context) this.#reset();
      if (!this.#triesAnotherContainer(error, container)) {
        report(explainFormFailure(element, error), element);
      }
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

  /**
   * After a missing bean or setting, waits for a nearer container to be provided, and tries that.
   * True if there already is one.
   */
  #triesAnotherContainer(error: unknown, tried: ElementContainer | undefined): boolean {
    const lacks = /^MISSING_(BEAN|SETTING)$/.test((error as Partial<BeanwireError>)?.code ?? "");
    if (!lacks || !this.#connected || this.#stage !== "idle") return false;
    return searchContainer(this.#element, this.#waits, tried, (next) => this.#inject(next)).isOver;
  }

  /**
   * A morph rewrites the children of an element that stays connected, and the layout's mark too.
   */
  #watchForMorph(): void {
    const element = this.#element;
    if (!native(element).hasAttribute(LAYOUT_MARK)) return;
    this.#markObserver ??= new (windowOf(element) ?? globalThis).MutationObserver(() => {
      if (wasRewritten(element)) callReporting(() => this.#injectAfresh(), element);
    });
    this.#markObserver.observe(element, { attributes: true, attributeFilter: [LAYOUT_MARK] });
  }

  /**
   * Turbo fires an event for each element that it morphs, so they are dealt with in one microtask.
   */
  readonly #afterTurboMorph = (): void => {
    if (this.#morphedContext) return;
    this.#morphedContext = this.#context;
    queueMicrotask(() => {
      const context = this.#morphedContext;
      this.#morphedContext = undefined;
      // An element whose layout was rewritten has been injected afresh by now.
      if (!context || context !== this.#context || this.#stage !== "listening") return;
      callReporting(() => this.#findChildrenAgain(context), this.#element);
    });
  };

  /** Views and listeners still point at the children that a morph has replaced. */
  #findChildrenAgain(context: ViewContext): void {
    const element = this.#element;
    const isRoot = context.root === element;
    if (!(isRoot ? needsViews : needsSlottedViews)(element) || wasRewritten(element)) return;
    runPlan(childViewSteps(element, isRoot), element, context, "views");
    void runCleanups(takeCleanups(element, "events"));
    this.#listenAgain(context);
  }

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
      void runCleanups(takeCleanups(element, "events"));
      this.#listenAgain(this.#context!);
    });
  }

  #reset(): void {
    this.#stage = "idle";
    this.#context = undefined;
    this.#markObserver?.disconnect();
  }

  #syncWithConnection(): void {
    const connected = this.#connected;
    // The base class is told of the connection only after the beans are injected, or Lit would
    // render without them.
    if (this.#baseConnected !== connected && (this.#context || !connected)) {
      this.#tellBase((this.#baseConnected = connected));
    }
    if (this.#stage === "listening" && !connected) {
      this.#stage = "paused";
      void runCleanups(takeCleanups(this.#element, "events"));
    } else if (this.#stage === "paused" && connected) {
      this.#stage = "listening";
      this.#listenAgain(this.#context!);
    }
  }

  #listenAgain(context: ViewContext): void {
    const withSameValues = (step: Step): Step => ({
      ...step,
      needs: [],
      run: (host) => {
        const values = step.needs.length > 0 ? valuesGivenTo(step.needs, context) : [];
        return values && step.run(host, context, values);
      },
    });
    const steps = planOf(classOf(this.#element)).filter(({ phase }) => phase === "events");
    context.resumed = true;
    runPlan(steps.map(withSameValues), this.#element, context, "events");
  }
}
