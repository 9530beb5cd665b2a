// How a build ends: its bean is handed out, or all that it did is undone.
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { PARTS, hasUndo, keepUndo, throwCleanupFailures } from "../../core/injection/release.js";
import { isObject } from "../../core/is-object.js";
import { report, rollBackAll } from "../owning/background.js";
import { disposeBean } from "../owning/dispose-beans.js";
import { endWork } from "../owning/holdings.js";
import { markReady } from "../owning/ownership.js";
import { disposed } from "../registry/failures.js";
import { checkCachedBean } from "./build-mistakes.js";
import { type Build, CONSTRUCTING, ENDED, INITIALISED } from "./build.js";
import type { Asker } from "./call.js";
import { inOneCycle } from "./cycle.js";

/**
 * Drops the build's references. A factory may keep its container, and with it this build, which
 * must not keep the first caller's scope alive.
 */
function end(build: Build): void {
  build.stage = ENDED;
  build.waiters = [];
  build.values = [];
  build.call = undefined as never;
  build.parent = undefined;
  build.waitsFor = undefined;
  build.cycle = undefined;
  build.received = undefined;
  endWork(build.scope, build);
  build.announceChange();
}

function hasInjectedInstance({ binding, instance }: Build): boolean {
  return isObject(instance) && !binding.recipe!.skipsInjection;
}

function isStillWaiting(waiter: Asker, to: Build): boolean {
  // A call from code may still wait after its build has ended. A declared need cannot.
  const isOver = waiter === waiter.build && waiter.stage === ENDED;
  return !isOver && !inOneCycle(to, waiter.build);
}

/** Whether anybody outside the build's cycle will get its error. */
function hasReceiver(build: Build): boolean {
  return (build.cycle?.members ?? [build]).some(({ waiters }) =>
    waiters.some((waiter) => isStillWaiting(waiter, build)),
  );
}

/**
 * The object whose undos roll back the build's own instance. For a singleton or scoped bean that
 * was ready, it is a stand-in whose undo disposes the bean.
 */
function rollbackTargetOf(build: Build): object {
  const { binding, holder, stage, instance } = build;
  const wasReady = stage === INITIALISED || (stage > CONSTRUCTING && !hasInjectedInstance(build));
  if (binding.scope === "transient" || !wasReady) {
    return hasInjectedInstance(build) ? instance! : {};
  }
  const standIn = {};
  const dispose = (): unknown => disposeBean(holder!).then(throwCleanupFailures);
  markReady(holder!, instance, build.received);
  keepUndo(standIn, { label: binding.recipe!.label, turn: PARTS }, dispose);
  return standIn;
}

function discard(build: Build, error: BeanwireError): void {
  const { binding, scope, holder, parts, cycle } = build;
  const isCached = binding.scope !== "transient";
  const beans = scope.owning?.beans;
  if (isCached && beans?.get(binding) === holder) beans!.delete(binding);
  if (isCached && error.code === "ASYNC_BEAN") build.call.round?.postponed.set(binding, error);
  build.error = error;
  if (cycle) {
    const failure = cycle.failure!;
    for (const part of parts.splice(0)) failure.parts.push(part);
    failure.ended.push(rollbackTargetOf(build));
    const isLast = failure.ended.length === cycle.members.length;
    if (isLast) rollBackAll(scope, failure.parts.concat(failure.ended));
  } else {
    parts.push(rollbackTargetOf(build));
    // A declared transient shares `parts` with its parent, which fails next and rolls them back.
    if (isCached || !build.isDeclared || build.parent!.error) rollBackAll(scope, parts);
  }
  end(build);
}

/** Undoes a build that failed, and the rest of its cycle. */
export function fail(build: Build, error: BeanwireError): void {
  const { cycle } = build;
  const isFirst = !cycle?.failure;
  if (isFirst && error.code !== "DISPOSED" && !hasReceiver(build)) report(build.scope, error);
  if (cycle) cycle.failure ??= { error, parts: [], ended: [] };
  discard(build, error);
  if (!isFirst || !cycle) return;
  for (const member of cycle.members) {
    // A member that is running or awaiting sees the failure when it goes on.
    if (member.stage < ENDED && !member.isRunning && !member.isAwaiting) discard(member, error);
  }
}

/**
 * Hands out a bean that is ready. One that comes too late for its container is still cleaned up.
 */
export function succeed(build: Build): void {
  const { binding, scope, call, parts, instance, isDeclared } = build;
  const isTooLate = !call.mayUse(scope);
  if (binding.scope !== "transient") {
    markReady(build.holder!, instance, build.received);
    checkCachedBean(build);
    parts.length = 0;
    if (isTooLate) build.error = disposed();
  } else if (!build.cycle && (isTooLate || (isDeclared && build.parent!.error))) {
    return discard(build, disposed());
  } else {
    if (hasInjectedInstance(build) && hasUndo(instance)) parts.push(instance as object);
    // A bean from a lazy member belongs to that member's host, so it is not rolled back with the
    // build that happened to read it.
    const receiver = isDeclared || call.options.deferredBy ? undefined : call.caller;
    if (receiver) for (const part of parts) receiver.parts.push(part);
  }
  end(build);
}
