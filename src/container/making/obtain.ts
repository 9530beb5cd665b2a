import type { Binding } from "../binding.js";
import { MAX_DEPTH, circular, disposed, scopeMismatch, tooDeep } from "../failures.js";
import { wouldCapture } from "../graph/rules.js";
import { keptIn } from "../owning/kept.js";
import type { Scope } from "../scope.js";
import { Build, CONSTRUCTING } from "./build.js";
import type { Asker } from "./call.js";
import { closeLoop } from "./cycle.js";

/** Refuses a transient that needs itself through transients alone: it would never end. */
function checkEnds(build: Build): void {
  for (let at = build; at.parent?.binding.scope === "transient"; at = at.parent) {
    // Code that makes hosts, or that already has its instance, may recurse on purpose.
    if (!at.isDeclared && (at.call.options.isHost || at.parent.stage > CONSTRUCTING)) return;
    if (at.parent.binding !== build.binding || at.parent.scope !== build.scope) continue;
    const loop: Binding[] = [];
    for (let on = build; on !== at.parent; on = on.parent!) loop.unshift(on.parent!.binding);
    throw circular(loop);
  }
}

/** Refuses a scoped bean to a build that a singleton of the same scope would keep. */
export function checkCapture(binding: Binding, scope: Scope, asker: Build | undefined): void {
  if (binding.scope !== "scoped") return;
  for (let at = asker; at?.scope === scope; at = at.parent) {
    if (wouldCapture(at.binding.scope, binding.scope)) throw scopeMismatch(at.binding, binding);
  }
}

/** A build that the stack ran out on is neither running nor paused, and is given up. */
function isUnderWay(build: Build): boolean {
  return !build.cycle?.failure && (build.isRunning || !!build.scope.work?.has(build));
}

/**
 * What has the binding's bean, or else the build that will. A new build has not been advanced yet.
 * The asker's holder is noted as holding the bean.
 */
export function obtain(binding: Binding, asker: Asker): Build | { readonly instance: unknown } {
  const { holder, scope } = asker;
  const [parent, call] = asker instanceof Build ? [asker, asker.call] : [asker.parent, asker];
  if (!binding.source) {
    holder?.hold(binding.kept ?? binding);
    return binding;
  }
  checkCapture(binding, scope, parent);
  const home = binding.homeFor(scope);
  const isTransient = binding.scope === "transient";
  const kept = isTransient
    ? undefined
    : (holder?.removedAlong(binding, home) ?? keptIn(home, binding));
  if (kept && (!kept.build || isUnderWay(kept.build))) {
    if (kept.disposal) throw disposed(binding.token);
    if (kept.build && parent) closeLoop(kept.build, parent);
    kept.build?.waiters.push(asker);
    holder?.hold(kept);
    return kept.build ?? kept;
  }
  call.checkOpen(home);
  const postponed = call.round?.postponed.get(binding);
  if (postponed) throw postponed;
  const build = new Build(binding, home, asker);
  if (build.depth > MAX_DEPTH) throw tooDeep();
  if (isTransient) checkEnds(build);
  else (home.beans ??= new Map()).set(binding, build.holder!);
  const isNamed = binding.kind !== "described" && (build.isDeclared || !call.options.isHost);
  if (isNamed) holder?.hold(isTransient ? binding : build.holder!);
  return build;
}
