import type { Token } from "../../annotation/token-types.js";
import type { BeanwireError } from "../../errors/beanwire-error.js";
import { throwCleanupFailures } from "../../injection/release.js";
import type { Binding } from "../binding.js";
import { groupBy } from "../graph/group-by.js";
import { Build } from "../making/build.js";
import type { Scope } from "../scope.js";
import { inBackground } from "./background.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { type Kept, takeRemoved } from "./kept.js";
import { holdersFirst } from "./order.js";

/** The work of the removals under way, which must not wait for each other. */
const removals = /* @__PURE__ */ new WeakSet<object>();

/** Takes beans out of the scope and those below it, with all that hold them, and returns them. */
export function remove(scope: Scope, removed: Iterable<Kept | Binding>): Kept[] {
  for (const one of removed) one.isRemoved = true;
  scope.family.removals++;
  scope.changed();
  return scope.subtree.flatMap(takeRemoved);
}

async function disposeRemoved(
  scope: Scope,
  beans: Kept[],
  waitsForBuilds: boolean,
): Promise<BeanwireError[]> {
  const workNow = (): (Build | Promise<unknown>)[] =>
    scope.subtree.flatMap(({ work = [] }) => [...work]);
  const builds = waitsForBuilds ? workNow() : beans.map(({ build }) => build);
  for (const build of builds) if (build instanceof Build) await build.ending();
  // A bean that is being rolled back may hold one of these.
  for (const work of workNow()) if (work instanceof Promise && !removals.has(work)) await work;
  const removedWith = groupBy(beans, ({ binding }) => [binding]);
  for (const kept of beans) kept.removedWith = removedWith;
  const owned = beans.filter((kept) => kept.scope.owned?.has(kept));
  const ordered = holdersFirst(owned, ({ isRemoved }) => isRemoved);
  const errors = await stopBeans(ordered);
  for (const kept of ordered) errors.push(...(await disposeBean(kept)));
  return errors;
}

/**
 * Removes the beans and disposes them, holders first, and returns what failed. It can wait for the
 * transients under way too, unless its caller may be one of them.
 */
export function removeAndDispose(
  scope: Scope,
  removed: Iterable<Kept | Binding>,
  waitsForBuilds = false,
): Promise<BeanwireError[]> {
  const errors = disposeRemoved(scope, remove(scope, removed), waitsForBuilds);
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

/** Removes the scope's registrations for the token, and disposes their beans and their holders. */
export async function unregister(scope: Scope, token: Token): Promise<void> {
  const { derived } = scope.family;
  // A root also keeps the singleton of a @Bean class that nobody registered.
  const onDemand = !scope.parent && derived.get(token as object);
  const own = [...(scope.bindings?.get(token) ?? [])];
  if (onDemand && onDemand.kind === "class" && derived.delete(token as object)) own.push(onDemand);
  const bindings = own.flatMap((binding) => [binding, ...(binding.aliases ?? [])]);
  bindings.forEach(removeBinding);
  const values = bindings.flatMap(({ kept }) => kept ?? []);
  throwCleanupFailures(await removeAndDispose(scope, [...bindings, ...values]));
}
