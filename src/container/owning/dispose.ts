import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { throwCleanupFailures } from "../../core/injection/release.js";
import { resolution } from "../making/call.js";
import type { Scope } from "../registry/scope.js";
import type { BeanRecord } from "./bean-record.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { hooksOf } from "./hooks.js";
import { watchWait } from "./long-wait.js";
import { holdersFirst } from "./order.js";
import { hookOnStack } from "./self-wait.js";

const DONE = /* @__PURE__ */ Promise.resolve();

/** Resolves when nothing is being built or cleaned up in the scope any more. */
export async function whenWorkEnds(scope: Scope): Promise<void> {
  for (const work of scope.work ?? []) await (work instanceof Promise ? work : work.ending());
}

/**
 * The beans with a hook in these scopes, in the order to stop them in. Singletons come before
 * scoped beans, so that a server drains while its requests still work.
 */
function beansToStop(scopes: Scope[]): BeanRecord[] {
  const beans = scopes.flatMap(({ owned = [] }) => [...owned]);
  const stopping = beans.filter(({ target }) => hooksOf.has(target!));
  const near = new Set(scopes);
  const rank = ({ binding }: BeanRecord): number => Number(binding.scope !== "scoped");
  const compare = (one: BeanRecord, other: BeanRecord): number =>
    rank(one) - rank(other) || one.readyOrder - other.readyOrder;
  return holdersFirst(stopping, ({ scope }) => near.has(scope), compare);
}

function setState(scope: Scope, state: Scope["state"]): void {
  scope.state = state;
  scope.changed();
  if (state === "closed") scope.beans = scope.ownLinks = scope.childLinks = undefined;
}

async function disposeOwned(scope: Scope, errors: BeanwireError[]): Promise<void> {
  const stopping = beansToStop([scope]);
  if (stopping[0]) errors.push(...(await stopBeans(stopping)));
  const beans = holdersFirst(scope.owned ?? [], (record) => record.scope === scope);
  for (const [index, record] of beans.entries()) {
    // A @PreDestroy has had another bean built through a lazy member, which changes the order.
    if (index > 0 && (scope.work?.size || scope.owned!.size > beans.length - index)) return;
    errors.push(...(await disposeBean(record)));
  }
}

async function shutDown(scope: Scope, stopping: BeanRecord[]): Promise<BeanwireError[]> {
  const errors = stopping[0] ? await stopBeans(stopping) : [];
  setState(scope, "closing");
  while (!scope.isIdle) {
    for (const child of [...(scope.children ?? [])].reverse()) {
      errors.push(...(await shutDownOnce(child)));
    }
    // What is still being built may be using its dependencies, and must be disposed as well.
    if (scope.work?.size) await whenWorkEnds(scope);
    if (!scope.children?.size) await disposeOwned(scope, errors);
  }
  setState(scope, "closed");
  return errors;
}

/** The first caller gets the failures; later ones only wait for the end. */
function shutDownOnce(scope: Scope): Promise<BeanwireError[]> {
  if (scope.disposal && scope.state !== "closed") return scope.disposal.then(() => []);
  const stopping = beansToStop(scope.subtree);
  if (!stopping[0] && scope.state === "open") setState(scope, "closing");
  const errors = DONE.then(() => shutDown(scope, stopping));
  scope.disposal = errors.then(() => {});
  return errors;
}

/** Disposes the scope, those below it, and all their beans. */
export function dispose(scope: Scope): Promise<void> {
  // If a bean's own code is calling, the scope may look idle although that bean is being built.
  if (!scope.disposal && scope.isIdle && !resolution.current) {
    setState(scope, "closed");
    return (scope.disposal = DONE);
  }
  // The ordinary end of a request cannot be waiting for its caller, so it needs no timer.
  const isOrdinary = scope.parent && !scope.disposal && !scope.work?.size && !scope.children?.size;
  const disposal = shutDownOnce(scope).then(throwCleanupFailures);
  const { current } = hookOnStack;
  const caller = current?.scope.ancestry.includes(scope) ? current : undefined;
  if (caller) caller.disposal = disposal;
  // A scope is still open only if it has hooks to wait for.
  if (caller || !isOrdinary || scope.isOpen) watchWait(scope, "dispose", scope.disposal!, caller);
  return disposal;
}
