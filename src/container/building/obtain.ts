import type { Binding } from "../binding.js";
import { MAX_DEPTH, circular, disposed, scopeMismatch, tooDeep } from "../failures.js";
import { markLent } from "../ownership.js";
import type { Scope } from "../scope.js";
import { Build, CONSTRUCTED, type Outcome, type Route, Wait } from "./build.js";
import { untangle } from "./knot.js";
import { makeBean } from "./make-bean.js";
import { wake } from "./scheduler.js";

/** Refuses a transient that needs itself through transients alone: it would never end. */
function checkEnds(build: Build): void {
  const loop: Binding[] = [];
  for (let at = build; at.parent?.binding.scope === "transient"; at = at.parent) {
    // Code that makes hosts, or that already has its instance, may recurse on purpose.
    if (at.route === "host" || (at.route === "resolved" && at.parent.stage >= CONSTRUCTED)) return;
    loop.push(at.parent.binding);
    if (at.parent.binding === build.binding && at.parent.scope === build.scope) {
      throw circular(loop.reverse());
    }
  }
}

function startBuild(binding: Binding, home: Scope, by: Build | undefined, route: Route): Build {
  const build = new Build(binding, home, by, route);
  if (home.disposed) throw disposed();
  if (build.depth > MAX_DEPTH) throw tooDeep();
  const isTransient = binding.scope === "transient";
  if (isTransient) checkEnds(build);
  build.run = makeBean(build);
  wake(build);
  // Last, so that a stack overflow above leaves no pending build that will never run.
  if (isTransient) by?.parts.push(build);
  else (home.pending ??= new Map()).set(binding, build);
  return build;
}

/** Refuses a scoped bean to a build that a singleton of the same scope would keep. */
export function checkCapture(binding: Binding, scope: Scope, by: Build | undefined): void {
  if (binding.scope === "scoped" && by?.captor?.scope === scope) {
    throw scopeMismatch(by.captor.binding, binding);
  }
}

/** The bean if it is there, or else a wait on its build, which is started if need be. */
export function obtain(
  binding: Binding,
  scope: Scope,
  by?: Build,
  route: Route = "declared",
): Outcome {
  const isUnseen = route === "resolved" || (route === "declared" && by?.unseen);
  if (isUnseen && by?.keeper && binding.kind !== "described") {
    (by.keeper.asked ??= new Set()).add(binding.token);
  }
  if (!binding.source) {
    if (by?.binding.source!.bare) markLent(binding.instance);
    return binding;
  }
  checkCapture(binding, scope, by);
  const home = binding.homeFor(scope);
  const held = home.held?.get(binding);
  if (held) return held;
  const pending = home.pending?.get(binding);
  const wait = new Wait(by, pending ?? startBuild(binding, home, by, route));
  if (pending && by) untangle(wait);
  return wait;
}
