import { classOf } from "../core/annotation/class.js";
import { planOf } from "../core/injection/plan.js";
import { hasUndo, release, releaseOnAbort } from "../core/injection/release.js";
import { runPlan } from "../core/injection/run-plan.js";
import { type Root, type ViewContext, optionalRootOf } from "./root.js";

/** The options of `bind`. */
export interface BindOptions {
  /** Releases the host when it aborts. */
  readonly signal?: AbortSignal | undefined;
}

/** The context of an injection with no container. */
export function contextFor(host: object, root: Root | undefined): ViewContext {
  // With all its properties from the start, it is one allocation and has one shape.
  const context: ViewContext = {
    root,
    container: undefined,
    boundRoot: undefined,
    isOwnRoot: false,
    isNested: undefined,
    plainRoot: false,
  };
  optionalRootOf(host, context);
  return context;
}

/**
 * Injects a host's layout, views and events with no container, and returns it. The root defaults to
 * the host if it is an element, else to the document. A second call first undoes the earlier one. It
 * also runs the value decorators that need no container, and logs an async hook's rejection.
 *
 * If a base class's constructor calls it, a subclass's setters, methods and listeners work, but its
 * fields are defined afterwards. These survive that:
 *
 * - With standard decorators, views. `#private` and `accessor` ones arrive after `@PostConstruct`.
 * - With legacy ones, `declare` fields and, without `useDefineForClassFields`, those with no value.
 *
 * @example
 * const screen = bind(new Screen(), document.body);
 */
export function bind<Host extends object>(host: Host, root?: Root, options?: BindOptions): Host {
  const plan = planOf(classOf(host));
  if (hasUndo(host)) void release(host);
  runPlan(plan, host, contextFor(host, root));
  if (options?.signal) releaseOnAbort(host, options.signal);
  return host;
}
