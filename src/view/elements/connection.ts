import type { Undo } from "../../core/annotation/injector.js";
import { release } from "../../core/injection/release.js";
import { prolongStart, startOf } from "../../core/injection/starting.js";
import { bind } from "../bind.js";
import { retriesNearer } from "../containers/container-wait.js";
import type { ElementContainer } from "../containers/context-protocol.js";
import { type Removers, removeAll } from "../events/handler.js";
import { native, shadowOf } from "../nodes.js";
import { callReporting, report } from "../report.js";
import { type ViewContext, rootOf } from "../root.js";
import { afterThisScript } from "../script-wait.js";
import type { KnownConnection } from "./connections.js";
import { ElementInjection } from "./element-injection.js";
import { checkProvided, explainFormFailure } from "./element-mistakes.js";
import { ElementStart } from "./element-start.js";
import { type Rendering, renderOnLiveRead, useRenderRoot } from "./lit-rendering.js";
import { MorphWatch } from "./morph-watch.js";
import { noteDeclaredShadow } from "./own-shadow.js";
import { afterEndTag } from "./parser-wait.js";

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
  readonly #start: ElementStart;
  readonly #morphs: MorphWatch;

  constructor(element: Element, tellBase: (connected: boolean) => void) {
    this.#element = element;
    this.#tellBase = tellBase;
    this.#start = new ElementStart(element, this.#waits);
    this.#morphs = new MorphWatch(element, {
      layoutRewritten: () => this.#injectAfresh(),
      childrenMorphed: () => {
        if (this.#stage === "listening") this.#injection!.findChildrenAgain();
      },
    });
  }

  changed(connected: boolean): void {
    this.#connected = connected;
    removeAll(this.#waits);
    if (this.#stage === "idle" && !connected) this.#start.giveUp();
    // An element that is back by the end of this script has only moved.
    if (!connected) afterThisScript(this.#waits, () => this.#injection?.leave());
    this.#syncWithConnection();
    this.#startIfIdle();
  }

  pendingInjection(): Promise<void> | undefined {
    const pending = this.#start.pending();
    if (pending) return pending;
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
    this.#start.settleScope();
    this.#stage = "injecting";
    this.#injection = new ElementInjection(element, context);
    if (element.performUpdate) renderOnLiveRead(element, context);
    this.#syncWithConnection();
    context.root ??= element;
    context.layoutFirst = this.#start.layoutFirst;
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
    this.#morphs.start();
    if (this.#start.isBeingParsed() && !shadowOf(element)) this.#watchForDeclaredShadow();
    const children = context.reportHookFailure && views.pendingInjections();
    if (!children) return this.#start.wakeDependents();
    void prolongStart(element, context, children).done.then(() => this.#start.wakeDependents());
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

  #startIfIdle(): void {
    const element = this.#element;
    if (!this.#connected || this.#stage !== "idle" || !native(element).isConnected) return;
    this.#start.whenReady((container) => this.#inject(container));
  }

  #inject(container?: ElementContainer): void {
    const element = this.#element;
    const fail = (error: unknown): void => {
      if (!this.#injection) this.#reset();
      const mayRetry = this.#connected && this.#stage === "idle";
      const retry = (nearer: ElementContainer): void => this.#inject(nearer);
      if (mayRetry && retriesNearer(this.#start.applicant, error, container, retry)) return;
      this.#start.giveUp();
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
    this.#morphs.stop();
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
