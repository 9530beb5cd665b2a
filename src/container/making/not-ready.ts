// What happens when a caller that cannot wait meets a promise.
import type { InjectionContext } from "../../core/annotation/injector.js";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { type Plan, isAfterReady } from "../../core/injection/plan.js";
import { keepUndo, runCleanups, takeCleanups } from "../../core/injection/release.js";
import { reach } from "../../core/reach.js";
import { inBackground } from "../owning/background.js";
import { notReady } from "../registry/failures.js";
import type { Build } from "./build.js";
import type { Asker } from "./call.js";
import { inOneCycle, loopError } from "./cycle.js";
import { positionOf } from "./position.js";

/**
 * Ends the asker's wait, and gives the error for it. A singleton or scoped bean is still finished.
 */
export function stopWaiting(wanted: Build, asker: Asker): BeanwireError {
  const { build: parent, call } = asker;
  const chain = [...reach([wanted], ({ waitsFor }) => (waitsFor ? [waitsFor] : []))];
  const slow = chain.pop()!;
  const loop = inOneCycle(wanted, parent) && !slow.isAwaiting && loopError(wanted, parent!);
  wanted.waiters.splice(wanted.waiters.lastIndexOf(asker), 1);
  // `start` takes over the wait, and so will hear of a failure.
  if (call.round) {
    call.round.awaited.add(wanted);
    wanted.waiters.push(call.origin);
  }
  return loop || notReady(slow.binding, chain.reverse().flatMap(positionOf));
}

/**
 * Gives up a transient whose step, the first of `steps`, returned a promise. If it is ready once
 * that settles, its `@PreDestroy` runs then, and its dependencies are rolled back only afterwards.
 */
export function abandonHost(
  { scope, parts }: Asker,
  host: object,
  context: InjectionContext,
  [step, ...rest]: Plan,
  promise: PromiseLike<unknown>,
): void {
  const becomesReady = rest.every((next) => isAfterReady(next) && next.needs.length === 0);
  // The undos are kept apart, since the host may have been injected again by then.
  const late = {};
  const undone = Promise.resolve(promise).then((result) => {
    keepUndo(late, step!, result);
    for (const next of becomesReady ? rest : []) keepUndo(late, next, next.run(host, context, []));
    return runCleanups(takeCleanups(late), true);
  });
  inBackground(scope, step!.label, undone);
  if (!becomesReady || rest.length === 0) return;
  const wait = {};
  keepUndo(wait, step!, () => undone.catch(() => {}));
  parts.push(wait);
}
