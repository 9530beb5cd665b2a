import type { Annotation, NoMembers } from "../../core/annotation/annotation-types.js";
import {
  createFlatAnnotation,
  invalidAnnotation,
} from "../../core/annotation/create-annotation.js";
import type { InjectionPoint, RunStep } from "../../core/annotation/injector.js";
import { connections } from "./connections.js";

function prepareHook({ label, call }: InjectionPoint<object>): RunStep {
  return (host) => {
    const connection = connections.get(host);
    if (!connection) {
      throw invalidAnnotation(
        `@OnConnect on ${label} is not in a custom element.`,
        "Extend Injected(HTMLElement), or use @PostConstruct and @PreDestroy.",
      );
    }
    connection.addConnectHook(() => call(host, []));
  };
}

/**
 * Calls a method of an `Injected` element once its `@PostConstruct` has ended, and on each
 * reconnection. The function that it returns, or resolves to, runs on disconnection and on
 * `release`. A move calls neither: that is a removal which the same script takes back.
 *
 * @example
 * @OnConnect() poll() {
 *   const timer = setInterval(() => this.refresh(), 1000);
 *   return () => clearInterval(timer);
 * }
 */
export const OnConnect = /* @__PURE__ */ createFlatAnnotation({
  name: "OnConnect",
  id: "beanwire/OnConnect",
  target: ["method"],
  positional: [],
  inject: { phase: "ready", prepare: prepareHook },
}) as Annotation<NoMembers, "method">;
