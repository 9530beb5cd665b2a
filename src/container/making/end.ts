// How a build ends: with its bean handed out, or with nothing left of it.
import { isObject } from "../../bean/copy-value.js";
import type { BeanwireError } from "../../errors/beanwire-error.js";
import { hasUndo } from "../../injection/release.js";
import { disposed } from "../failures.js";
import { report, rollBackAll } from "../owning/background.js";
import { disposeBean } from "../owning/dispose-beans.js";
import { keep } from "../owning/kept.js";
import { Build, CONSTRUCTING, ENDED, INITIALISED } from "./build.js";
import { inOneCycle } from "./cycle.js";

/** A factory's container keeps its build, which must not keep the request that first asked. */
function end(build: Build): void {
  build.stage = ENDED;
  build.waiters = build.values = [];
  build.call = build.parent = build.waitsFor = build.cycle = build.received = undefined as never;
  build.scope.endWork(build);
  build.announceChange();
}

function isInjected({ binding, instance }: Build): boolean {
  return isObject(instance) && !binding.source!.skipsInjection;
}

/** Whether anybody outside the build's cycle will get its error. */
function hasReceiver(build: Build): boolean {
  return (build.cycle?.members ?? [build]).some(({ waiters }) =>
    waiters.some((waiter) => {
      if (waiter instanceof Build) return waiter.stage < ENDED && !inOneCycle(build, waiter);
      return !inOneCycle(build, waiter.parent);
    }),
  );
}

function discard(build: Build, error: BeanwireError): void {
  const { binding, scope, holder, parts, stage, instance } = build;
  const isKept = binding.scope !== "transient";
  const wasReady = stage === INITIALISED || (stage > CONSTRUCTING && !isInjected(build));
  // The need of another bean fails with this one, and that bean undoes the list that they share.
  const undoesParts = isKept || !build.isDeclared || !!build.cycle || build.parent!.stage === ENDED;
  if (isKept && scope.beans?.get(binding) === holder) scope.beans!.delete(binding);
  if (isKept && error.code === "ASYNC_BEAN") build.call.round?.postponed.set(binding, error);
  const ready = isKept && wasReady && holder!;
  if (ready) keep(ready, instance, build.received);
  else if (isInjected(build)) parts.push(instance as object);
  build.error = error;
  if (undoesParts) rollBackAll(scope, parts, ready ? disposeBean(ready) : undefined);
  end(build);
}

/** Leaves nothing of a build that failed, nor of its cycle. */
export function fail(build: Build, error: BeanwireError): void {
  const { cycle } = build;
  const isFirst = !cycle?.error;
  if (isFirst && error.code !== "DISPOSED" && !hasReceiver(build)) report(build.scope, error);
  if (cycle) cycle.error ??= error;
  discard(build, error);
  for (const member of (isFirst && cycle?.members) || []) {
    // The others notice when they next look.
    if (member.stage < ENDED && !member.isRunning && !member.isAwaiting) discard(member, error);
  }
}

/** Hands out a bean that is ready. One that comes too late for its container is still cleaned up. */
export function succeed(build: Build): void {
  const { binding, scope, call, parts, instance, isDeclared } = build;
  const isTooLate = !call.mayUse(scope);
  if (binding.scope !== "transient") {
    keep(build.holder!, instance, build.received);
    parts.length = 0;
    if (isTooLate) build.error = disposed();
  } else if (isTooLate || (isDeclared && build.parent!.error)) {
    return discard(build, disposed());
  } else {
    if (isInjected(build) && hasUndo(instance)) parts.push(instance as object);
    // What a lazy member gives stays with its host, whatever becomes of the build that read it.
    const heir = isDeclared || call.options.deferredBy ? undefined : call.caller;
    if (heir) for (const part of parts) heir.parts.push(part);
  }
  end(build);
}
