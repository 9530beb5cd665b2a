// What a scope keeps, and so has to dispose or wait for.
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import type { BeanRecord, PendingBuild } from "./bean-record.js";

declare module "../registry/scope.js" {
  interface Slots {
    readonly owning: Holdings;
  }
}

/** A paused build, or a clean-up that is running. */
export type Work = PendingBuild | Promise<unknown>;

/** How long `dispose` waits for each hook or clean-up, and those that took longer. */
export interface TimeLimit {
  readonly timeout: number;
  readonly overruns: BeanwireError[];
}

/** The slot of `owning/` on a scope. A scope that keeps nothing has none. */
export class Holdings {
  /** Its singletons and scoped beans, those under way too. */
  readonly beans = new Map<Binding, BeanRecord>();
  /** The beans that it has yet to dispose. */
  owned: Set<BeanRecord> | undefined;
  /** What disposing must wait for. */
  work: Set<Work> | undefined;
  /** Only the child scopes that are not idle, so that the others can be collected. */
  children: Set<Scope> | undefined;
  /** For each hook or clean-up that is being waited for, a function that limits the wait. */
  declare waits?: Set<(limit: TimeLimit) => void>;
  /** Set by `dispose({ timeout })`. It holds for the scopes below too. */
  declare timeLimit?: TimeLimit;

  /** `seenRemovals` is the family's count of removals when the scope last applied them. */
  constructor(public seenRemovals: number) {}
}

/** The scope's holdings, made now if it has none. */
export function holdingsOf(scope: Scope): Holdings {
  return (scope.owning ??= new Holdings(scope.family.removals));
}

/** The records of the scope's singletons and scoped beans. */
export function beansOf({ owning }: Scope): BeanRecord[] {
  return [...(owning?.beans.values() ?? [])];
}

/** The beans that the scope has yet to dispose. */
export function ownedBy({ owning }: Scope): BeanRecord[] {
  return [...(owning?.owned ?? [])];
}

/** What the scope is waiting for. */
export function workOf({ owning }: Scope): Work[] {
  return [...(owning?.work ?? [])];
}

/** The scopes right below this one that have something to dispose or wait for. */
export function childrenOf({ owning }: Scope): Scope[] {
  return [...(owning?.children ?? [])];
}

/** The scope, and all below it that have something to dispose or wait for. */
export function subtreeOf(scope: Scope): Scope[] {
  return [scope, ...childrenOf(scope).flatMap(subtreeOf)];
}

/** Whether something is being built or cleaned up in the scope. */
export function hasWork({ owning }: Scope): boolean {
  return !!owning?.work?.size;
}

/** Whether a scope below this one has something to dispose or wait for. */
export function hasChildren({ owning }: Scope): boolean {
  return !!owning?.children?.size;
}

/** Whether the scope has nothing to dispose or wait for. */
export function isIdle(scope: Scope): boolean {
  return !scope.owning?.owned?.size && !hasWork(scope) && !hasChildren(scope);
}

/** Keeps the scope among its parent's children for as long as it is not idle. */
function updateParent(scope: Scope): void {
  const { parent } = scope;
  if (!parent) return;
  const isKept = !!parent.owning?.children?.has(scope);
  const mustBeKept = !isIdle(scope);
  if (isKept === mustBeKept) return;
  const children = (holdingsOf(parent).children ??= new Set());
  if (mustBeKept) children.add(scope);
  else children.delete(scope);
  updateParent(parent);
}

/** Makes the scope's disposal wait for the work. */
export function addWork(scope: Scope, work: Work): void {
  (holdingsOf(scope).work ??= new Set()).add(work);
  updateParent(scope);
}

/** Notes that the work has ended. */
export function endWork(scope: Scope, work: Work): void {
  if (scope.owning?.work?.delete(work)) updateParent(scope);
}

/** Makes the record's scope dispose it. */
export function own(record: BeanRecord): void {
  (holdingsOf(record.scope).owned ??= new Set()).add(record);
  updateParent(record.scope);
}

/** Notes that the record has been disposed. */
export function disown(record: BeanRecord): void {
  record.scope.owning?.owned?.delete(record);
  updateParent(record.scope);
}
