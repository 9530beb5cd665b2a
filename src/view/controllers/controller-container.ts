// Starts the controllers of `attach` from the nearest container.
import { AFTER_BEANS, type AfterBeans, prolongStart } from "../../core/injection/starting.js";
import { type Applicant, retriesNearer, whenProvided } from "../containers/container-wait.js";
import type { ElementContainer } from "../containers/context-protocol.js";
import { announceScope } from "../containers/scope-wait.js";
import { pendingInjections } from "../elements/child-wait.js";
import { checkProvided } from "../elements/element-mistakes.js";
import { removeAll } from "../events/handler.js";
import { native } from "../nodes.js";
import { report } from "../report.js";
import type { ViewContext } from "../root.js";
import { type Controller, adopt, startAlone, stop } from "./controller.js";

interface CreatingContainer extends ElementContainer {
  createAsync(type: object, options: { root: Element; [AFTER_BEANS]: AfterBeans }): Promise<object>;
}

/** The controllers that are waiting for their container or beans, each with the end of its wait. */
const waiting = /* @__PURE__ */ new Map<Controller, Promise<void>>();

/** Resolves when the controllers inside the element have stopped waiting, if any is. */
function waitingInside(element: Element): Promise<unknown> | undefined {
  const ends: Promise<void>[] = [];
  for (const [inner, end] of waiting) {
    if (inner.element !== element && native(element).contains(inner.element)) ends.push(end);
  }
  return ends.length > 0 ? Promise.all(ends) : undefined;
}

/** One controller on its way to an instance. */
export class ControllerStart {
  readonly #controller: Controller;
  readonly #applicant: Applicant;
  readonly #settleScope: (() => void) | undefined;
  #isWaiting = true;
  #endWait: (() => void) | undefined;

  /** It is made before any controller of its batch runs, so that inner ones know of its scope. */
  constructor(controller: Controller) {
    const { element, registration, waits } = controller;
    const { type } = registration;
    this.#controller = controller;
    this.#applicant = { element, type, takesArguments: type.length > 0, waits: [] };
    try {
      this.#settleScope = announceScope(element, type);
    } catch {
      // The class is wrongly annotated, which `run` reports.
    }
    waits.push(() => {
      removeAll(this.#applicant.waits);
      this.#settle();
    });
  }

  run(): void {
    const create = (container?: ElementContainer): void => this.#create(container);
    whenProvided(this.#applicant, create, () => this.#stopWaiting());
    if (!this.#isWaiting) return;
    const end = new Promise<void>((resolve) => {
      this.#endWait = resolve;
    });
    waiting.set(this.#controller, end);
  }

  /** Outer controllers need not wait for it any longer. */
  #stopWaiting(): void {
    this.#isWaiting = false;
    waiting.delete(this.#controller);
    this.#endWait?.();
  }

  /** It has its beans, or will get none. */
  #settle(): void {
    this.#settleScope?.();
    this.#stopWaiting();
  }

  #create(container?: ElementContainer): void {
    const controller = this.#controller;
    const { element, registration } = controller;
    const fail = (error: unknown): void => {
      if (controller.isStopped) return;
      const retry = (nearer: ElementContainer): void => this.#create(nearer);
      if (retriesNearer(this.#applicant, error, container, retry)) return;
      this.#settle();
      report(error, element);
    };
    try {
      if (!container) {
        this.#settle();
        return startAlone(controller);
      }
      checkProvided(element, container);
      (container as CreatingContainer)
        .createAsync(registration.type, { root: element, [AFTER_BEANS]: this.#afterBeans })
        .then(() => controller.isStopped && stop(controller), fail);
    } catch (error) {
      fail(error);
    }
  }

  readonly #afterBeans: AfterBeans = (host, context) => {
    const controller = this.#controller;
    // The container then undoes what it has done, and `fail` keeps quiet.
    if (controller.isStopped) throw new Error("The element has gone.");
    this.#settle();
    adopt(controller, host, context);
    const holdHooks = (until: Promise<unknown> | undefined): void => {
      if (until) prolongStart(host, context, until);
    };
    holdHooks(waitingInside(controller.element));
    (context as ViewContext).noteView = (_, found) =>
      holdHooks(pendingInjections(Array.isArray(found) ? found : [found]));
  };
}
