// Unlike a Container, a tsyringe container disposes every instance that it has constructed.
import type { Transient } from "../../container/making/call.js";
import { BeanRecord } from "../../container/owning/bean-record.js";
import { markReady } from "../../container/owning/ownership.js";
import type { Scope } from "../../container/registry/scope.js";
import { readSafely } from "../../core/injection/read-safely.js";
import type { Internals } from "./internals.js";

function isDisposable(bean: unknown): boolean {
  const dispose = readSafely(bean, "dispose");
  return typeof dispose === "function" && dispose.length === 0;
}

/** Has the tsyringe container above the root dispose the bean, as if it had constructed it. */
export function leaveToParent({ family }: Scope, bean: unknown): void {
  if (isDisposable(bean)) (family.parent as Internals).disposables.add(bean);
}

/** Has a transient that was resolved through tsyringe's API disposed, as tsyringe would. */
export function keepIfDisposable({ binding, scope, holder, instance }: Transient): void {
  if (binding.kind !== "class" || !isDisposable(instance)) return;
  if (holder?.binding.borrowed) leaveToParent(scope, instance);
  else markReady(new BeanRecord(binding, scope), instance);
}
