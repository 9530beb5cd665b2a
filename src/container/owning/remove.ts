import type { Token } from "../../annotation/token-types.js";
import type { BeanwireError } from "../../errors/beanwire-error.js";
import { throwCleanupFailures } from "../../injection/release.js";
import type { Binding } from "../binding.js";
import type { Scope } from "../scope.js";
import { inBackground } from "./background.js";
import { disposeBean, stopBeans } from "./dispose-beans.js";
import { type Kept, takeRemoved } from "./kept.js";
import { holdersFirst } from "./order.js";

/** Takes beans out of the scope and those below it, with all that hold them, and returns them. */
export function remove(scope: Scope, removed: Iterable<Kept | Binding>): Kept[] {
  for (const one of removed) one.isRemoved = true;
  scope.family.removals++;
  scope.changed();
  return scope.subtree.flatMap(takeRemoved);
}

async function disposeRemoved(beans: Kept[], cleanups: unknown[]): Promise<BeanwireError[]> {
  await Promise.all([...cleanups, ...beans.map(({ build }) => build?.ending())]);
  for (const kept of beans) kept.removedWith = beans;
  const owned = beans.filter((kept) => kept.scope.owned?.has(kept));
  const ordered = holdersFirst(owned, ({ isRemoved }) => isRemoved);
  const errors = await stopBeans(ordered);
  for (const kept of ordered) errors.push(...(await disposeBean(kept)));
  return errors;
}

/** Removes the beans and disposes them, holders first, and returns what failed. */
export function removeAndDispose(
  scope: Scope,
  removed: Iterable<Kept | Binding>,
): Promise<BeanwireError[]> {
  const work = scope.subtree.flatMap(({ work = [] }) => [...work]);
  const cleanups = work.filter((one) => one instanceof Promise);
  const errors = disposeRemoved(remove(scope, removed), cleanups);
  inBackground(scope, "Disposing", errors);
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
