import { throwCleanupFailures } from "../../core/injection/release.js";
import { reach } from "../../core/reach.js";
import type { Token } from "../../core/token-types.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import { BeanRecord, type Held, type Origin, type PendingBuild } from "./bean-record.js";
import { watchWait } from "./long-wait.js";
import { valueRecordOf } from "./register.js";
import { endRemoved, remove } from "./remove.js";
import { hookOnStack } from "./self-wait.js";

/** Whether the bean is that of one of the tokens, or holds one. */
function dependsOn(record: BeanRecord, tokens: Token[]): boolean {
  const held = reach<Held>([record], (one) =>
    one instanceof BeanRecord ? [one.binding, ...(one.holds ?? [])] : [],
  );
  return [...held].some((one) => tokens.includes((one as Binding).token));
}

function holdsRemoved({ holder, call }: PendingBuild): boolean {
  return [holder, ...(call.origin.holds ?? [])].some((held) => held?.isRemoved);
}

/** A root also keeps the singleton of a `@Bean` class that nobody registered. */
function takeImplicitBinding({ parent, family }: Scope, token: Token): Binding[] {
  const binding = parent ? undefined : family.implicitBindings.get(token as object);
  if (binding?.kind !== "class") return [];
  family.implicitBindings.delete(token as object);
  return [binding];
}

/**
 * Removes the scope's registrations for the token, and disposes their beans and their holders. It
 * does not wait for the builds of `origin`, the call that is asking.
 */
export async function unregister(scope: Scope, token: Token, origin: Origin): Promise<void> {
  const own = [...(scope.bindings?.get(token) ?? []), ...takeImplicitBinding(scope, token)];
  const bindings = own.flatMap((binding) => [binding, ...(binding.aliases ?? [])]);
  for (const binding of bindings) binding.owner.withdraw(binding);
  const values = bindings.flatMap((binding) => valueRecordOf(binding) ?? []);
  const tokens = [token, ...bindings.map(({ token }) => token)];
  // The unrelated beans of earlier removals are not waited for, since one may be the caller.
  const take = (): BeanRecord[] =>
    remove(scope, [...bindings, ...values]).filter((record) => dependsOn(record, tokens));
  const ending = endRemoved(scope, take, (one) => one.call.origin !== origin && holdsRemoved(one));
  watchWait(scope, "unregister", ending, hookOnStack.current);
  throwCleanupFailures(await ending);
}
