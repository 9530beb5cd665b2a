import { classOf } from "../annotation/class.js";
import type { Undo } from "../annotation/injector.js";
import { valuesGivenTo } from "../annotation/user-injector.js";
import type { BeanwireError } from "../errors/beanwire-error.js";
import { type Step, planOf } from "../injection/plan.js";
import { runCleanups, takeCleanups } from "../injection/release.js";
import { runPlan } from "../injection/run-plan.js";
import { bind } from "./bind.js";
import { hasLayout, isBeingParsed, needsViews, whenFilled, whenProvided } from "./element-waits.js";
import { type ListeningContext, type Removers, removeAll } from "./handler.js";
import type { ElementContainer } from "./provide.js";
import { report } from "./report.js";

/** The parts of a Lit element that decide where, and when, its views are. */
interface Rendering {
  readonly renderRoot?: object;
  performUpdate?(): void;
}

/** Keeps one custom element's injection in step with its being connected. */
export class Connection {
  readonly #element: Element & Rendering;
  readonly #tellBase: (connected: boolean) => void;
  readonly #waits: Removers = [];
  #stage: "idle" | "injecting" | "listening" | "paused" = "idle";
  /** There from when the beans are. */
  #context: ListeningContext | undefined;
  #connected = false;
  #baseConnected = false;

  constructor(element: Element, tellBase: (connected: boolean) => void) {
    this.#element = element;
    this.#tellBase = tellBase;
  }

  /** The element was connected or disconnected. */
  changed(connected: boolean): void {
    this.#connected = connected;
    removeAll(this.#waits);
    this.#follow();
    const element = this.#element;
    if (!connected || this.#stage !== "idle" || !element.isConnected) return;
    this.#start(needsViews(element) && !hasLayout(element) && !element.performUpdate);
  }

  /** The step between beans and layout. Its undo makes the next connection inject afresh. */
  beansInjected(context: ListeningContext): Undo {
    const element = this.#element;
    removeAll(this.#waits);
    this.#stage = "injecting";
    this.#context = context;
    this.#follow();
    if (element.performUpdate && (needsViews(element) || !element.renderRoot)) {
      element.performUpdate();
    }
    context.root = element.renderRoot ?? context.root ?? element;
    return () => this.#reset();
  }

  /** The step after events. The element may have left while an async bean was awaited. */
  listenersAdded(): void {
    this.#stage = "listening";
    this.#follow();
  }

  #start(waitsForChildren: boolean): void {
    const element = this.#element;
    const inject = (): void => whenProvided(element, this.#waits, (found) => this.#inject(found));
    if (waitsForChildren) whenFilled(element, this.#waits, inject);
    else inject();
  }

  #inject(container?: ElementContainer): void {
    const element = this.#element;
    const wasBeingParsed = isBeingParsed(element);
    const fail = (error: unknown): void => {
      if (!this.#context) this.#reset();
      // A view that is not in the layout may be among the children still to come.
      const mayCome = wasBeingParsed && (error as BeanwireError).code === "MISSING_VIEW";
      if (!mayCome) report(error, element);
      else if (this.#connected && this.#stage === "idle") this.#start(true);
    };
    this.#stage = "injecting";
    try {
      // It runs to its end at once, unless there is something to wait for.
      if (container) container.injectAsync(element, { root: element }).catch(fail);
      else bind(element);
    } catch (error) {
      fail(error);
    }
  }

  #reset(): void {
    this.#stage = "idle";
    this.#context = undefined;
  }

  #follow(): void {
    const connected = this.#connected;
    // A base class hears of the connection only once the beans are there: Lit would render.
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

  #listenAgain(context: ListeningContext): void {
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
