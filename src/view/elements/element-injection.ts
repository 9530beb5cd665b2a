import { classOf } from "../../core/annotation/class.js";
import { valuesGivenTo } from "../../core/annotation/user-injector.js";
import { type Step, planOf } from "../../core/injection/plan.js";
import { keepUndo, runCleanups, takeCleanups } from "../../core/injection/release.js";
import { runPlan } from "../../core/injection/run-plan.js";
import { wasRewritten } from "../layout/layout.js";
import type { Delay, ViewContext } from "../root.js";
import { ConnectHooks } from "./connect-hooks.js";
import { childViewSteps, needsSlottedViews, needsViews } from "./element-needs.js";
import { ElementViews } from "./element-views.js";

/** What `@OnConnect` began ends before the `@PreDestroy`, as it began after the `@PostConstruct`. */
const CONNECT_STEP = { label: "@OnConnect", turn: -1 };

/** What a custom element keeps from its injection until its release, while it comes and goes. */
export class ElementInjection {
  readonly views: ElementViews;
  readonly #element: Element;
  readonly #delays = new Map<object, Delay>();
  #connectHooks: ConnectHooks | undefined;
  /** Its `@PostConstruct` methods have ended. */
  hasStarted = false;

  constructor(
    element: Element,
    readonly context: ViewContext,
  ) {
    this.#element = element;
    this.views = new ElementViews(context);
    context.delayOf = (handler) => {
      const delay = this.#delays.get(handler) ?? {};
      this.#delays.set(handler, delay);
      return delay;
    };
  }

  addConnectHook(hook: () => unknown): void {
    if (!this.#connectHooks) {
      this.#connectHooks = new ConnectHooks(this.#element);
      keepUndo(this.#element, CONNECT_STEP, () => this.leave());
    }
    this.#connectHooks.add(hook);
  }

  /** The element is in the page. */
  arrive(): void {
    if (this.hasStarted) this.#connectHooks?.connect();
  }

  /** The element has left the page, and has not just moved. */
  leave(): void {
    for (const delay of this.#delays.values()) {
      clearTimeout(delay.timer);
      delay.timer = undefined;
    }
    this.#connectHooks?.disconnect();
  }

  stopListening(): void {
    void runCleanups(takeCleanups(this.#element, "events"));
  }

  listenAgain(): void {
    const { context } = this;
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

  /** Views and listeners still point at the children that a morph has replaced. */
  findChildrenAgain(): void {
    const element = this.#element;
    const isRoot = this.context.root === element;
    const hasChildViews = isRoot ? needsViews(element) : needsSlottedViews(element);
    if (!hasChildViews || wasRewritten(element)) return;
    runPlan(childViewSteps(element, isRoot), element, this.context, "views");
    this.stopListening();
    this.listenAgain();
  }
}
