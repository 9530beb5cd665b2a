import { wouldCapture } from "../graph/rules.js";
import type { Held } from "../owning/bean-record.js";
import { holdingsOf } from "../owning/holdings.js";
import { valueRecordOf } from "../owning/register.js";
import { beanRecordIn } from "../owning/remove.js";
import type { Binding } from "../registry/binding.js";
import { MAX_DEPTH, circular, disposed, scopeMismatch, tooDeep } from "../registry/failures.js";
import { optionalChecks } from "../registry/optional-checks.js";
import type { Scope } from "../registry/scope.js";
import { Build, CONSTRUCTING, ENDED } from "./build.js";
import type { Asker } from "./call.js";
import { closeLoop } from "./cycle.js";

/** Refuses a transient that needs itself through transients alone: it would never end. */
function checkNotEndless(build: Build): void {
  for (let at = build; at.parent?.binding.scope === "transient"; at = at.parent) {
    // Code that calls `create`, or that runs after its constructor, may recurse on purpose.
    if (!at.isDeclared && (at.call.options.isHost || at.parent.stage > CONSTRUCTING)) return;
    if (at.parent.binding !== build.binding || at.parent.scope !== build.scope) continue;
    const loop: Binding[] = [];
    for (let on = build; on !== at.parent; on = on.parent!) loop.unshift(on.parent!.binding);
    throw circular(loop);
  }
}

/** Refuses a transient that its own abandoned code has led to: each would start the next. */
function checkNotAbandoned(build: Build): void {
  const { abandoned = [] } = build.call;
  const first = abandoned.indexOf(build.binding);
  if (first < 0) return;
  const askers: Binding[] = [];
  for (let at = build.parent; at; at = at.parent) askers.unshift(at.binding);
  throw circular([...abandoned.slice(first), ...askers]);
}

function refuseCapture(holder: Binding, held: Binding): void {
  if (wouldCapture(holder.scope, held.scope)) throw scopeMismatch(holder, held);
}

/** Refuses a scoped bean to a build that a singleton of the same scope would keep. */
export function checkCapture(binding: Binding, scope: Scope, asker: Build | undefined): void {
  for (let at = asker; at?.scope === scope; at = at.parent) {
    // The holder of an ended build, or of a lazy member that asks, is no longer among the builds.
    const holder = at.stage === ENDED ? at.holder : at.call.options.deferredBy?.holder;
    refuseCapture(at.binding, binding);
    if (holder?.scope === scope) refuseCapture(holder.binding, binding);
  }
}

/** A build that a stack overflow cut short is neither running nor paused, and is started afresh. */
function isUnderWay(build: Build): boolean {
  return !build.cycle?.failure && (build.isRunning || !!build.scope.owning?.work?.has(build));
}

/**
 * Notes who holds the bean. For a transient with no holder, that matters only while it is being
 * built, so it is noted only if that build can pause.
 */
function noteHandover({ holder, build, call }: Asker, bean: Held): void {
  if (holder) holder.hold(bean);
  else if (build?.canWait) (call.origin.holds ??= new Set()).add(bean);
}

function newBuild(binding: Binding, home: Scope, asker: Asker): Build {
  const { call } = asker;
  call.checkOpen(home);
  const postponed = call.round?.postponed.get(binding);
  if (postponed) throw postponed;
  const build = new Build(binding, home, asker);
  if (build.depth > MAX_DEPTH) throw tooDeep();
  if (binding.scope !== "transient") {
    holdingsOf(home).beans.set(binding, build.holder!);
    noteHandover(asker, build.holder!);
    return build;
  }
  checkNotEndless(build);
  if (call.abandoned) checkNotAbandoned(build);
  const hasToken = binding.kind !== "described" && (build.isDeclared || !call.options.isHost);
  if (hasToken) noteHandover(asker, binding);
  return build;
}

function waitOn(build: Build, asker: Asker): Build {
  if (!isUnderWay(build)) return newBuild(build.binding, build.scope, asker);
  if (asker.build) closeLoop(build, asker.build);
  build.waiters.push(asker);
  noteHandover(asker, build.holder!);
  return build;
}

/**
 * An object with the binding's bean as its `instance`, or else the build that will make it. A new
 * build has not been advanced yet. The asker's holder is noted as holding the bean.
 */
export function obtain(binding: Binding, asker: Asker): Build | { readonly instance: unknown } {
  const { holder, scope } = asker;
  if (!binding.recipe) {
    noteHandover(asker, valueRecordOf(binding) ?? binding);
    return binding;
  }
  if (binding.scope === "transient") return newBuild(binding, scope, asker);
  if (binding.scope === "scoped") {
    checkCapture(binding, scope, asker.build);
    optionalChecks.scopedBean?.(binding, scope);
  }
  const home = binding.homeFor(scope);
  const record = holder?.removedAlong(binding, home) ?? beanRecordIn(home, binding);
  if (!record) return newBuild(binding, home, asker);
  if (record.build) return waitOn(record.build as Build, asker);
  // A link is making it, and its constructor has led here.
  if (!record.isReady) throw circular([binding]);
  if (record.disposal) throw disposed(binding.token);
  noteHandover(asker, record);
  return record;
}
