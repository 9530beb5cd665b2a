import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { throwCleanupFailures } from "../../core/injection/release.js";
import type { Scope } from "../registry/scope.js";
import type { BeanRecord } from "./bean-record.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { childrenOf, hasChildren, hasWork, isIdle, ownedBy, subtreeOf } from "./holdings.js";
import { hooksOf } from "./hooks.js";
import { watchWait } from "./long-wait.js";
import { holdersFirst } from "./order.js";
import { hookOnStack } from "./self-wait.js";

const DONE = /* @__PURE__ */ Promise.resolve();

/** Resolves when nothing is being built or cleaned up in the scope any more. */
export async function whenWorkEnds(scope: Scope): Promise<void> {
  for (const work of scope.owning?.work ?? [])
    await (work instanceof Promise ? work : work.ending());
}

/**
 * The beans with a hook in these scopes, in the order to stop them in. Singletons come before
 * scoped beans, so that a server drains while its requests still work.
 */
function beansToStop(scopes: Scope[]): BeanRecord[] {
  const beans = scopes.flatMap(ownedBy);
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
  if (state !== "closed") return;
  scope.owning?.beans.clear();
  scope.making = undefined;
}

async function disposeOwned(scope: Scope, errors: BeanwireError[]): Promise<void> {
  const stopping = beansToStop([scope]);
  if (stopping.length > 0) errors.push(...(await stopBeans(stopping)));
  const beans = holdersFirst(ownedBy(scope), (record) => record.scope === scope);
  for (const [index, record] of beans.entries()) {
    // A @PreDestroy has had another bean built through a lazy member, which changes the order.
    const hasNewBean = hasWork(scope) || scope.owning!.owned!.size > beans.length - index;
    if (index > 0 && hasNewBean) return;
    errors.push(...(await disposeBean(record)));
  }
}

async function shutDown(scope: Scope, stopping: BeanRecord[]): Promise<BeanwireError[]> {
  const errors = stopping.length > 0 ? await stopBeans(stopping) : [];
  setState(scope, "closing");
  while (!isIdle(scope)) {
    for (const child of childrenOf(scope).reverse()) {
      errors.push(...(await shutDownOnce(child)));
    }
    // What is still being built may be using its dependencies, and must be disposed as well.
    if (hasWork(scope)) await whenWorkEnds(scope);
    if (!hasChildren(scope)) await disposeOwned(scope, errors);
  }
  setState(scope, "closed");
  return errors;
}

/** The first caller gets the failures; later ones only wait for the end. */
function shutDownOnce(scope: Scope): Promise<BeanwireError[]> {
  if (scope.disposal && scope.state !== "closed") return scope.disposal.then(() => []);
  const stopping = beansToStop(subtreeOf(scope));
  if (stopping.length === 0 && scope.state === "open") setState(scope, "closing");
  const errors = DONE.then(() => shutDown(scope, stopping));
  scope.disposal = errors.then(() => {});
  return errors;
}

/**
 * Disposes the scope, those below it, and all their beans. If the caller `isInsideBuild`, the scope
 * may look idle although a bean is being built.
 */
export function dispose(scope: Scope, isInsideBuild: boolean): Promise<void> {
  if (!scope.disposal && isIdle(scope) && !isInsideBuild) {
    setState(scope, "closed");
    scope.disposal = DONE;
    return DONE;
  }
  // The ordinary end of a request cannot be waiting for its caller, so it needs no timer.
  const isOrdinary = scope.parent && !scope.disposal && !hasWork(scope) && !hasChildren(scope);
  const disposal = shutDownOnce(scope).then(throwCleanupFailures);
  const { current } = hookOnStack;
  const caller = current?.scope.ancestry.includes(scope) ? current : undefined;
  if (caller) caller.disposal = disposal;
  // A scope is still open only if it has hooks to wait for.
  if (caller || !isOrdinary || scope.isOpen) watchWait(scope, "dispose", scope.disposal!, caller);
  return disposal;
}
