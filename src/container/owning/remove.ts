import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import { groupBy } from "../../core/group-by.js";
import { throwCleanupFailures } from "../../core/injection/release.js";
import { reach } from "../../core/reach.js";
import type { Token } from "../../core/token-types.js";
import { Build } from "../making/build.js";
import type { Call } from "../making/call.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import { inBackground } from "./background.js";
import { BeanRecord, takeRemoved } from "./bean-record.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { watchWait } from "./long-wait.js";
import { holdersFirst } from "./order.js";

/** The work of the removals under way, which must not wait for each other. */
const removals = /* @__PURE__ */ new WeakSet<object>();

/** Takes beans out of the scope and those below it, with all that hold them, and returns them. */
export function remove(scope: Scope, removed: Iterable<BeanRecord | Binding>): BeanRecord[] {
  for (const one of removed) one.isRemoved = true;
  scope.family.removals++;
  scope.changed();
  return scope.subtree.flatMap(takeRemoved);
}

async function disposeRemoved(
  scope: Scope,
  take: () => BeanRecord[],
  waitsFor: (build: Build) => boolean,
): Promise<BeanwireError[]> {
  const taken = take();
  const workNow = (): (Build | Promise<unknown>)[] =>
    scope.subtree.flatMap(({ work = [] }) => [...work]);
  const builds = workNow().filter((work) => work instanceof Build && waitsFor(work));
  for (const build of [...builds, ...taken.map(({ build }) => build)]) {
    if (build instanceof Build) await build.ending();
  }
  // A bean that is being rolled back may hold one of these.
  for (const work of workNow()) if (work instanceof Promise && !removals.has(work)) await work;
  // A bean that was still being built may hold one of these by now, so they are collected again.
  const beans = [...new Set([...taken, ...take()])];
  const removedWith = groupBy(beans, ({ binding }) => [binding]);
  for (const record of beans) record.removedWith = removedWith;
  const owned = beans.filter((record) => record.scope.owned?.has(record));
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
  waitsFor: (build: Build) => boolean,
): Promise<BeanwireError[]> {
  const errors = disposeRemoved(scope, take, waitsFor);
  removals.add(inBackground(scope, "Disposing", errors));
  return errors;
}

/** Takes the binding out of its owner's registrations. */
export function removeBinding(binding: Binding): void {
  const { owner, token } = binding;
  const left = owner.bindings?.get(token)?.filter((other) => other !== binding);
  if (left?.[0]) owner.bindings!.set(token, left);
  else owner.bindings?.delete(token);
}

/** Whether the bean is that of one of the tokens, or holds one. */
function dependsOn(record: BeanRecord, tokens: Token[]): boolean {
  const held = reach<BeanRecord | Binding>([record], (one) =>
    one instanceof BeanRecord ? [one.binding, ...(one.holds ?? [])] : [],
  );
  return [...held].some((one) => tokens.includes((one as Binding).token));
}

function holdsRemoved({ holder, call }: Build): boolean {
  return [holder, ...(call.origin.holds ?? [])].some((held) => held?.isRemoved);
}

/** Removes the scope's registrations for the token, and disposes their beans and their holders. */
export async function unregister({ scope, origin }: Call, token: Token): Promise<void> {
  const { implicitBindings } = scope.family;
  // A root also keeps the singleton of a @Bean class that nobody registered.
  const onDemand = !scope.parent && implicitBindings.get(token as object);
  const own = [...(scope.bindings?.get(token) ?? [])];
  if (onDemand && onDemand.kind === "class" && implicitBindings.delete(token as object)) {
    own.push(onDemand);
  }
  const bindings = own.flatMap((binding) => [binding, ...(binding.aliases ?? [])]);
  bindings.forEach(removeBinding);
  const values = bindings.flatMap(({ record }) => record ?? []);
  const tokens = [token, ...bindings.map(({ token }) => token)];
  // The unrelated beans of earlier removals are not waited for, since one may be the caller.
  const take = (): BeanRecord[] =>
    remove(scope, [...bindings, ...values]).filter((record) => dependsOn(record, tokens));
  const ending = endRemoved(scope, take, (one) => one.call.origin !== origin && holdsRemoved(one));
  watchWait(scope, "unregister", ending);
  throwCleanupFailures(await ending);
}
