import { groupBy } from "../../core/group-by.js";
import { reach } from "../../core/reach.js";
import type { Build } from "../making/build.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import { cleanupTarget, disposeTakesArguments, disposesByPreDestroy } from "./ownership.js";

/** The record of a singleton, a scoped bean or a value to dispose: its owner, and what it holds. */
export class BeanRecord {
  instance: unknown;
  /**
   * The family's `readyCount` when it became ready, so a higher one is younger. It is 0 until then.
   */
  readyOrder = 0;
  /** What was handed to it, or to its transients. A binding stands for a transient or a value. */
  holds: Set<BeanRecord | Binding> | undefined;
  /** The beans that its lazy members and providers could still reach. */
  mayHold: Set<Binding> | undefined;
  /** It was given the container itself, and may take any bean from it unseen. */
  holdsContainer = false;
  /** The object that this record cleans up. None if another record of the same object does. */
  target: object | undefined;
  /**
   * The target's dispose method is a `@PreDestroy` too, or takes arguments and so is something
   * else.
   */
  skipsDisposeMethod = false;
  isRemoved = false;
  /** The beans that are being removed together with it, which its `@PreDestroy` may still use. */
  removedWith: ReadonlyMap<Binding, readonly BeanRecord[]> | undefined;
  disposal: Promise<unknown> | undefined;

  constructor(
    readonly binding: Binding,
    /** Its owner. */
    readonly scope: Scope,
    /** Its build, until it is ready. */
    public build?: Build,
  ) {}

  /** The binding's bean in `home`, if that is being removed together with this one. */
  removedAlong(binding: Binding, home: Scope): BeanRecord | undefined {
    return this.removedWith?.get(binding)?.find(({ scope }) => scope === home);
  }

  /**
   * Notes that it was handed a bean. One from a child scope is not noted: it ends first anyway, and
   * the note would keep that scope alive.
   */
  hold(bean: BeanRecord | Binding): void {
    const home = bean instanceof BeanRecord ? bean.scope : bean.owner;
    let at: Scope | undefined = this.scope;
    while (at && at !== home) at = at.parent;
    if (at) (this.holds ??= new Set()).add(bean);
  }
}

/** Notes that the bean is ready. If it needs cleaning up, its scope becomes its owner. */
export function markReady(
  record: BeanRecord,
  instance: unknown,
  received?: readonly unknown[],
): void {
  const { binding, scope } = record;
  const { family } = scope;
  record.instance = instance;
  record.build = undefined;
  record.readyOrder = ++family.readyCount;
  if (binding.borrowed && Object(instance) === instance) family.borrowed.add(instance as object);
  const target = cleanupTarget(scope, instance, received, !binding.recipe);
  if (target) {
    record.target = target;
    record.skipsDisposeMethod =
      disposesByPreDestroy(target) || (!!binding.registry && disposeTakesArguments(target));
    family.owners.set(target, (family.owners.get(target) ?? new Set<Scope>()).add(scope));
  }
  if (!target && !binding.dispose) return;
  (scope.owned ??= new Set()).add(record);
  scope.updateParent();
}

/** Takes the removed beans out of the scope, with all that hold them, and returns them. */
export function takeRemoved(scope: Scope): BeanRecord[] {
  scope.seenRemovals = scope.family.removals;
  // A bean that was overridden is out of `beans` already, and may still have to be disposed.
  const beans = new Set([...(scope.beans?.values() ?? []), ...(scope.owned ?? [])]);
  const holders = groupBy(beans, (record) => [record.binding, ...(record.holds ?? [])]);
  const removed = [...beans, ...holders.keys()].filter(({ isRemoved }) => isRemoved);
  const reached = reach(removed, (held) => holders.get(held) ?? []);
  const taken = [...beans].filter((record) => reached.has(record));
  for (const record of taken) {
    record.isRemoved = true;
    if (scope.beans?.get(record.binding) === record) scope.beans.delete(record.binding);
  }
  if (taken[0]) scope.changed();
  return taken;
}

/** The scope's record of the binding's bean, ready or not. */
export function beanRecordIn(scope: Scope, binding: Binding): BeanRecord | undefined {
  // A parent does not know its idle scopes, so those apply its removals here.
  if (scope.seenRemovals !== scope.family.removals) scope.ancestry.forEach(takeRemoved);
  return scope.beans?.get(binding);
}
