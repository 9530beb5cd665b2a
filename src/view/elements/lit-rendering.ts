import { runPlan } from "../../core/injection/run-plan.js";
import { callReporting } from "../report.js";
import type { ViewContext } from "../root.js";
import { liveViewSteps, needsViews } from "./element-needs.js";

/** The parts of a Lit element that decide where, and when, its views are. */
export interface Rendering extends Element {
  readonly renderRoot?: object;
  performUpdate?(): void;
  requestUpdate?(): void;
  firstUpdated?: ((changes: unknown) => unknown) | undefined;
  updated?: ((changes: unknown) => unknown) | undefined;
}

/** Renders, and returns the calls of `firstUpdated` and `updated` that Lit would have made. */
function renderWithoutCallbacks(element: Rendering): (() => unknown)[] {
  const calls: (() => unknown)[] = [];
  const restores = (["firstUpdated", "updated"] as const).map((name) => {
    const isOwn = Object.hasOwn(element, name);
    const method = element[name];
    element[name] = (changes) => calls.push(() => method?.call(element, changes));
    return () => {
      if (isOwn) element[name] = method;
      else delete element[name];
    };
  });
  try {
    element.performUpdate!();
  } finally {
    for (const restore of restores) restore();
  }
  return calls;
}

/**
 * Lit renders in a microtask, which is after `@PostConstruct`. This has it render on the first read
 * of a live view instead, while `firstUpdated` still comes afterwards. Call it before Lit hears of
 * the connection, so that its microtask runs before Lit's.
 */
export function renderOnLiveRead(element: Rendering, context: ViewContext): void {
  let callbacks: (() => unknown)[] = [];
  queueMicrotask(() => {
    context.beforeLiveRead = undefined;
    for (const callback of callbacks) callReporting(callback, element);
  });
  context.beforeLiveRead = () => {
    context.beforeLiveRead = undefined;
    callbacks = renderWithoutCallbacks(element);
    // The rest of a @PostConstruct method may set what the rendering shows.
    element.requestUpdate?.();
  };
}

/** Makes Lit's `renderRoot` the root, and renders now if a view has to be there at once. */
export function useRenderRoot(element: Rendering, context: ViewContext): void {
  if (element.renderRoot && needsViews(element)) {
    context.root = element.renderRoot;
    // firstUpdated() is about to run, and may read them.
    runPlan(liveViewSteps(element), element, context, "views");
  }
  if (!element.renderRoot || needsViews(element)) {
    context.beforeLiveRead = undefined;
    element.performUpdate!();
  }
  context.root = element.renderRoot ?? context.root;
}
