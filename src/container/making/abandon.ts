// A transient that meets a promise under a caller that cannot wait is abandoned: the caller gets
// `ASYNC_BEAN`, but the bean's code goes on. So what that code uses is kept until it has ended.
import type { InjectionContext } from "../../core/annotation/injector.js";
import { type Plan, isAfterReady } from "../../core/injection/plan.js";
import {
  keepUndo,
  release,
  runCleanups,
  takeCleanups,
  takeParts,
} from "../../core/injection/release.js";
import { inBackground } from "../owning/background.js";
import { Build } from "./build.js";
import type { Asker } from "./call.js";
import { disposeOnRelease } from "./parts.js";

function isOwned(asker: Asker): boolean {
  return asker instanceof Build && asker.isOwned;
}

/** Makes the scope's disposal, and the roll-back of the asker's transients, wait for `ending`. */
function waitInBackground(asker: Asker, label: string, ending: Promise<unknown>): void {
  inBackground(asker.scope, label, ending);
  const ended = ending.catch(() => {});
  const placeholder = {};
  keepUndo(placeholder, { label }, () => ended);
  asker.parts.push(placeholder);
  if (!(asker instanceof Build)) return;
  const abandoned = (asker.abandoned ??= []);
  abandoned.push(...(asker.call.abandoned ?? []), asker.binding);
  void ended.then(() => abandoned.splice(0));
}

/** Abandons a factory that returned a promise. An `owned` product is disposed on arrival. */
export function abandonFactory(asker: Asker, label: string, promise: PromiseLike<unknown>): void {
  const ending = Promise.resolve(promise).then((product) => {
    const target = isOwned(asker) && disposeOnRelease(asker.scope, label, product);
    return target ? release(target) : undefined;
  });
  waitInBackground(asker, label, ending);
}

/**
 * Abandons a host whose step, the first of `steps`, returned a promise. If it is ready once that
 * settles, its `@PreDestroy` runs then. Its parts are released afterwards.
 */
export function abandonHost(
  asker: Asker,
  host: object,
  context: InjectionContext,
  [step, ...rest]: Plan,
  promise: PromiseLike<unknown>,
): void {
  const becomesReady = rest.every((next) => isAfterReady(next) && next.needs.length === 0);
  // A caller may inject its own object again meanwhile, so the undos of that are kept apart.
  const late = isOwned(asker) ? host : {};
  const parts = takeParts(host);
  const ending = Promise.resolve(promise)
    .then((undo) => {
      keepUndo(late, step!, undo);
      if (!becomesReady) return;
      for (const next of rest) keepUndo(late, next, next.run(host, context, []));
      if (isOwned(asker)) disposeOnRelease(asker.scope, step!.label, host);
    })
    .finally(() => runCleanups([...takeCleanups(late), ...parts], true));
  waitInBackground(asker, step!.label, ending);
}
