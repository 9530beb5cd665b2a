import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { throwCleanupFailures } from "../../core/injection/release.js";
import { quoted } from "../../core/token.js";
import type { Scope } from "../registry/scope.js";
import { reportRejection } from "./background.js";
import type { BeanRecord } from "./bean-record.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import {
  type Work,
  childrenOf,
  endWork,
  hasChildren,
  hasWork,
  isIdle,
  ownedBy,
  subtreeOf,
  workOf,
} from "./holdings.js";
import { TIMED_OUT, hooksOf } from "./hooks.js";
import { watchWait } from "./long-wait.js";
import { holdersFirst } from "./order.js";
import { hookOnStack } from "./self-wait.js";
import { inTime, limitWaits } from "./time-limit.js";

const DONE = /* @__PURE__ */ Promise.resolve();

/** Resolves when nothing is being built or cleaned up in the scope any more. */
export async function whenWorkEnds(scope: Scope): Promise<void> {
  for (const work of scope.owning?.work ?? []) {
    await (work instanceof Promise ? work : work.ending());
  }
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

async function waitFor(scope: Scope, work: Work): Promise<void> {
  const [label, ending] =
    work instanceof Promise
      ? ["A clean-up", work]
      : [`Building ${quoted(work.binding.token)}`, work.ending()];
  if ((await inTime(scope, label, ending)) !== TIMED_OUT) return;
  endWork(scope, work);
  // A bean that becomes ready after all is still disposed.
  const cleanedUp = ending.then(() => dispose(scope, false));
  void reportRejection(scope, label, cleanedUp);
}

async function shutDown(scope: Scope, stopping: BeanRecord[]): Promise<BeanwireError[]> {
  const errors = stopping.length > 0 ? await stopBeans(stopping) : [];
  setState(scope, "closing");
  while (!isIdle(scope)) {
    for (const child of childrenOf(scope).reverse()) {
      errors.push(...(await shutDownOnce(child)));
    }
    // What is still being built may be using its dependencies, and must be disposed as well.
    while (hasWork(scope)) await Promise.all(workOf(scope).map((one) => waitFor(scope, one)));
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
export function dispose(scope: Scope, isInsideBuild: boolean, timeout?: number): Promise<void> {
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 0)) {
    const problem = "The timeout of dispose() is not a number of milliseconds.";
    return Promise.reject(new BeanwireError("INVALID_VALUE", problem, "Write { timeout: 5000 }."));
  }
  if (!scope.disposal && isIdle(scope) && !isInsideBuild) {
    setState(scope, "closed");
    scope.disposal = DONE;
    return DONE;
  }
  // The ordinary end of a request cannot be waiting for its caller, so it needs no timer.
  const isOrdinary = scope.parent && !scope.disposal && !hasWork(scope) && !hasChildren(scope);
  const overruns = timeout === undefined ? [] : limitWaits(scope, timeout);
  const disposal = shutDownOnce(scope).then((errors) =>
    throwCleanupFailures(errors.concat(overruns)),
  );
  const { current } = hookOnStack;
  const caller = current?.scope.ancestry.includes(scope) ? current : undefined;
  if (caller) caller.disposal = disposal;
  // A scope is still open only if it has hooks to wait for.
  if (caller || !isOrdinary || scope.isOpen) watchWait(scope, "dispose", scope.disposal!, caller);
  return disposal;
}
