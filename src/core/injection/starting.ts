// A host is starting until its async `@PostConstruct` methods have ended. Its `@PreDestroy` waits for
// that, so that it can stop what they started, and so do the hooks of its next injection.
import { rawHost } from "../../interop/reactive-proxies.js";
import type { InjectionContext } from "../annotation/injector.js";
import { shared } from "../annotation/shared.js";
import type { BeanwireError } from "../errors/beanwire-error.js";

/** The context of a host that is not a bean, and may be released while it is starting. */
export interface StartContext extends InjectionContext {
  /** Set where no caller waits for the host: a hook that rejects goes here, and undoes nothing. */
  reportHookFailure?: (error: BeanwireError) => void;
  /** Shows the container each hook that has returned a promise. */
  watchHook?: (hook: Promise<void>) => void;
  /** Takes the container's secrets out of such a failure. */
  redact?: (error: BeanwireError) => BeanwireError;
}

/** The key of an option of `createAsync`, by which the view layer takes part in the injection. */
export const AFTER_BEANS = /* @__PURE__ */ Symbol.for("beanwire.1.afterBeans");

/** Is called between the host's beans and its layout. If it throws, the injection fails. */
export type AfterBeans = (host: object, context: StartContext) => void;

interface Start {
  /** The injection that began it. */
  readonly context: InjectionContext;
  /** Resolves when the work so far has ended, however it did. */
  readonly done: Promise<void>;
}

const starts = /* @__PURE__ */ shared("starts", () => new WeakMap<object, Start>());

/** The host's start, if one is under way. */
export function startOf(host: object): Start | undefined {
  return starts.get(rawHost(host));
}

/** Has the host count as starting until the work, too, has ended. */
export function prolongStart(host: object, context: InjectionContext, work: unknown): Start {
  const raw = rawHost(host);
  const earlier = starts.get(raw);
  const done = Promise.allSettled([earlier?.done, work]).then(() => {
    if (starts.get(raw) === start) starts.delete(raw);
  });
  const start: Start = { context: earlier?.context ?? context, done };
  starts.set(raw, start);
  return start;
}
