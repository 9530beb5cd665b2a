import { classOf } from "../annotation/class.js";
import type { Phase } from "../annotation/injector.js";
import { planOf } from "../injection/plan.js";
import { releaseOnAbort, runCleanups, takeCleanups } from "../injection/release.js";
import { runPlan } from "../injection/run-plan.js";
import { type BindOptions, contextFor } from "./bind.js";
import type { Root } from "./root.js";

// Where `bindLayout` put each host's layout, so that the later phases look in its shadow root.
const laidOut = new WeakMap<
  object,
  { readonly given: unknown; readonly root: object | undefined }
>();

function bindPhase(phase: Phase, host: object, root?: Root, options?: BindOptions): void {
  const plan = planOf(classOf(host));
  const context = contextFor(host, root);
  const given = context.root;
  const layout = laidOut.get(host);
  if (phase !== "layout" && layout && layout.given === given) context.root = layout.root;
  void runCleanups(takeCleanups(host, phase));
  runPlan(plan, host, context, phase);
  if (phase === "layout") laidOut.set(host, { given, root: context.root });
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
