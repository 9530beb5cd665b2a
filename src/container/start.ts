import { BeanwireError } from "../errors/beanwire-error.js";
import type { Outcome } from "./building/build.js";
import { requestEventually, settled } from "./building/request.js";
import { disposeInOrder } from "./dispose.js";
import { components } from "./graph/components.js";
import { type Node, eagerNeeds, visibleBindings, walk } from "./graph/dependency-graph.js";
import { validate } from "./graph/validate.js";
import type { Scope } from "./scope.js";

/** The singletons among the entries and what they need, each after its dependencies. */
function singletonsInOrder(entries: readonly Node[]): Node[] {
  const eager = entries.filter(({ binding }) => !binding.lazy);
  return components(eager, eagerNeeds)
    .flat()
    .filter(({ binding }) => binding.scope === "singleton" && !binding.lazy);
}

/** Returns a function that forgets and disposes what the scope has built since this call. */
function checkpoint(scope: Scope): () => Promise<BeanwireError[]> {
  const before = new Set(scope.held?.keys());
  return () => {
    const built = new Set([...(scope.held?.keys() ?? [])].filter((key) => !before.has(key)));
    const owned = scope.owned ?? [];
    for (const binding of built) scope.held!.delete(binding);
    scope.owned = owned.filter(({ binding }) => !built.has(binding));
    scope.changed();
    return disposeInOrder(
      scope,
      owned.filter(({ binding }) => built.has(binding)),
    );
  };
}

/** Validates the scope, then builds its singletons. If one fails, the others are disposed. */
export async function start(scope: Scope): Promise<void> {
  const graph = walk(scope, visibleBindings(scope));
  validate(graph);
  const rollBack = checkpoint(scope);
  const waits: Promise<unknown>[] = [];
  let failure: BeanwireError | undefined;
  const note = ({ error }: Outcome): unknown => (failure ??= error);
  for (const { binding } of singletonsInOrder(graph.entries)) {
    const outcome = requestEventually(binding, scope);
    if (outcome.open) waits.push(settled(outcome).then(note));
    else if (note(outcome)) break;
  }
  await Promise.all(waits);
  if (!failure) return;
  // A factory may have begun a bean that nobody waits for any more.
  for (const [binding] of scope.pending ?? []) await settled(requestEventually(binding, scope));
  const errors = scope.disposed ? [] : await rollBack();
  if (errors.length === 0) throw failure;
  const { code, problem, fix, path, cause } = failure;
  throw new BeanwireError(code, problem, fix, { path, cause, errors });
}
