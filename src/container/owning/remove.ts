// Takes beans out of a scope that lives on, together with the beans that hold them.
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { groupBy } from "../../core/group-by.js";
import { reach } from "../../core/reach.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import { inBackground } from "./background.js";
import type { BeanRecord, Held, PendingBuild } from "./bean-record.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { type Work, beansOf, ownedBy, subtreeOf, workOf } from "./holdings.js";
import { holdersFirst } from "./order.js";

/** The work of the removals under way, which must not wait for each other. */
const removals = /* @__PURE__ */ new WeakSet<object>();

/** Takes the removed beans out of the scope, with all that hold them, and returns them. */
function takeRemoved(scope: Scope): BeanRecord[] {
  const { owning } = scope;
  if (!owning) return [];
  owning.seenRemovals = scope.family.removals;
  // A bean that was overridden is out of `beans` already, and may still have to be disposed.
  const beans = new Set([...beansOf(scope), ...ownedBy(scope)]);
  const holders = groupBy(beans, (record) => [record.binding, ...(record.holds ?? [])]);
  const removed = [...beans, ...holders.keys()].filter(({ isRemoved }) => isRemoved);
  const reached = reach(removed, (held) => holders.get(held) ?? []);
  const taken = [...beans].filter((record) => reached.has(record));
  for (const record of taken) {
    record.isRemoved = true;
    if (owning.beans.get(record.binding) === record) owning.beans.delete(record.binding);
  }
  for (const { isRemoved, mayHold } of beans) {
    if (isRemoved) continue;
    for (const binding of mayHold ?? []) if (binding.isRemoved) mayHold!.delete(binding);
  }
  if (taken.length > 0) scope.changed();
  return taken;
}

/** The scope's record of the binding's bean, ready or not. */
export function beanRecordIn(scope: Scope, binding: Binding): BeanRecord | undefined {
  const { owning } = scope;
  if (!owning) return undefined;
  // A parent does not know its idle scopes, so those apply its removals here.
  if (owning.seenRemovals !== scope.family.removals) scope.ancestry.forEach(takeRemoved);
  return owning.beans.get(binding);
}

/** Takes beans out of the scope and those below it, with all that hold them, and returns them. */
export function remove(scope: Scope, removed: Iterable<Held>): BeanRecord[] {
  for (const one of removed) one.isRemoved = true;
  scope.family.removals++;
  scope.changed();
  return subtreeOf(scope).flatMap(takeRemoved);
}

async function disposeRemoved(
  scope: Scope,
  take: () => BeanRecord[],
  waitsFor: (build: PendingBuild) => boolean,
): Promise<BeanwireError[]> {
  const taken = take();
  const workNow = (): Work[] => subtreeOf(scope).flatMap(workOf);
  const builds = workNow().flatMap((work) => (work instanceof Promise ? [] : [work]));
  const ownBuilds = taken.flatMap(({ build }) => build ?? []);
  for (const build of [...builds.filter(waitsFor), ...ownBuilds]) await build.ending();
  // A bean that is being rolled back may hold one of these.
  for (const work of workNow()) if (work instanceof Promise && !removals.has(work)) await work;
  // A bean that was still being built may hold one of these by now, so they are collected again.
  const beans = [...new Set([...taken, ...take()])];
  const removedWith = groupBy(beans, ({ binding }) => [binding]);
  for (const record of beans) record.removedWith = removedWith;
  const owned = beans.filter((record) => record.scope.owning?.owned?.has(record));
  const ordered = holdersFirst(owned, ({ isRemoved }) => isRemoved);
  const errors = await stopBeans(ordered);
  for (const record of ordered) errors.push(...(await disposeBean(record)));
  return errors;
}

/**
 * Disposes the beans that `take` removes, holders first, and returns what failed. It first waits
 * for their own builds, and for the others that `waitsFor` picks.
 */
export function endRemoved(
  scope: Scope,
  take: () => BeanRecord[],
  waitsFor: (build: PendingBuild) => boolean,
): Promise<BeanwireError[]> {
  const errors = disposeRemoved(scope, take, waitsFor);
  removals.add(inBackground(scope, "Disposing", errors));
  return errors;
}
