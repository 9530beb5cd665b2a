import { type Class, classOf } from "../../core/annotation/class.js";
import { planOf } from "../../core/injection/plan.js";
import { releaseHost } from "../../core/injection/release.js";
import { runPlan } from "../../core/injection/run-plan.js";
import { plugPoint } from "../../core/plug-point.js";
import { contextFor } from "../bind.js";
import { noContainer, requiredNeedOf } from "../containers/container-needs.js";
import { type Removers, removeAll } from "../events/handler.js";
import { callReporting, report } from "../report.js";
import type { ViewContext } from "../root.js";

/** A class under one name, as one call of `attach` gave it. */
export interface Registration {
  readonly name: string;
  readonly type: Class;
}

/** One registration on one element. */
export interface Controller {
  readonly element: Element;
  readonly registration: Registration;
  /** What cancels each thing that its start is waiting for. */
  readonly waits: Removers;
  /** The instance, once it has its beans. */
  host?: object;
  isStopped?: boolean;
}

interface ContainerSupport {
  /** Returns what starts the controller with the nearest container. */
  prepareStart(controller: Controller): () => void;
}

/** Filled in by `provide` and `containerContext`. A program with neither has no container to find. */
export const containerSupport = /* @__PURE__ */ plugPoint<ContainerSupport>("controllerContainers");

/** Makes the object the controller's instance, for which no caller waits. */
export function adopt(controller: Controller, host: object, context: ViewContext): void {
  controller.host = host;
  context.reportHookFailure = (error) => report(error, controller.element);
}

/** Releases the instance. It keeps its views, so that a handler which is awaiting can finish. */
export function stop(controller: Controller): void {
  const { host, element, waits } = controller;
  controller.isStopped = true;
  removeAll(waits);
  if (host) callReporting(() => releaseHost(host, true), element);
}

/** Makes and injects the instance with no container. */
export function startAlone(controller: Controller): void {
  const { element } = controller;
  const { type } = controller.registration;
  const need = requiredNeedOf(type, type.length > 0);
  if (need !== undefined) throw noContainer(element, need);
  const host = new type();
  const context = contextFor(host, element);
  adopt(controller, host, context);
  runPlan(planOf(classOf(host)), host, context);
  // Its own hook may have detached it, before there was a `@PreDestroy` to run.
  if (controller.isStopped) stop(controller);
}

/** Returns what starts the controller, unless it is stopped by then. A failure is reported. */
export function prepareStart(controller: Controller): () => void {
  const start = containerSupport.prepareStart?.(controller) ?? (() => startAlone(controller));
  return () => {
    if (!controller.isStopped) callReporting(start, controller.element);
  };
}
