import { classOf } from "../core/annotation/class.js";
import type { Phase } from "../core/annotation/injector.js";
import { planOf } from "../core/injection/plan.js";
import { releaseOnAbort, runCleanups, takeCleanups } from "../core/injection/release.js";
import { runPlan } from "../core/injection/run-plan.js";
import { type BindOptions, contextFor } from "./bind.js";
import { type Root, type ViewContext, defaultRootOf } from "./root.js";

// The phases of one host share a context, so that the later ones look in the layout's shadow root.
const contexts = new WeakMap<object, { readonly given: unknown; readonly context: ViewContext }>();

function sharedContext(phase: Phase, host: object, root?: Root): ViewContext {
  const given = root === undefined ? defaultRootOf(host) : root;
  const shared = contexts.get(host);
  if (!shared || shared.given !== given) {
    const context = contextFor(host, root);
    contexts.set(host, { given, context });
    return context;
  }
  if (phase === "layout") shared.context.root = given;
  if (phase === "events") shared.context.spent = undefined;
  return shared.context;
}

function bindPhase(phase: Phase, host: object, root?: Root, options?: BindOptions): void {
  const plan = planOf(classOf(host));
  const context = sharedContext(phase, host, root);
  void runCleanups(takeCleanups(host, phase));
  runPlan(plan, host, context, phase);
  if (options?.signal) releaseOnAbort(host, options.signal);
}

/** Puts in the host's layout and does nothing else. Returns the host. */
export function bindLayout<Host extends object>(
  host: Host,
  root?: Root,
  options?: BindOptions,
): Host {
  bindPhase("layout", host, root, options);
  return host;
}

/** Injects the host's views and does nothing else. Returns the host. */
export function bindViews<Host extends object>(
  host: Host,
  root?: Root,
  options?: BindOptions,
): Host {
  bindPhase("views", host, root, options);
  return host;
}

/** Adds the host's listeners, in place of any it had, and does nothing else. Returns the host. */
export function bindEvents<Host extends object>(
  host: Host,
  root?: Root,
  options?: BindOptions,
): Host {
  bindPhase("events", host, root, options);
  return host;
}
