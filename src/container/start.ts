import { BeanwireError } from "../errors/beanwire-error.js";
import type { Outcome } from "./building/build.js";
import { quiet, requestEventually, settled } from "./building/request.js";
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

/** Builds the singletons concurrently, and gives the first failure of each that has one. */
async function buildAll(scope: Scope, nodes: readonly Node[]): Promise<Map<Node, BeanwireError>> {
  const failures = new Map<Node, BeanwireError>();
  const waits: Promise<unknown>[] = [];
  for (const node of nodes) {
    const note = ({ error }: Outcome): unknown => error && failures.set(node, error);
    const outcome = requestEventually(node.binding, scope);
    if (outcome.open) waits.push(settled(outcome).then(note));
    else if (note(outcome) && isFinal(outcome.error!)) break;
  }
  await Promise.all(waits);
  // A factory may have begun a bean that nobody waits for any more.
  if (failures.size > 0) await quiet(scope);
  return failures;
}

/** A factory that resolved an async singleton too early can succeed once that one is ready. */
function isFinal({ code }: BeanwireError): boolean {
  return code !== "ASYNC_BEAN";
}

/** Validates the scope, then builds its singletons. If one fails, the others are disposed. */
export async function start(scope: Scope): Promise<void> {
  const graph = walk(scope, visibleBindings(scope));
  validate(graph);
  const rollBack = checkpoint(scope);
  let left = singletonsInOrder(graph.entries);
  let failure: BeanwireError | undefined;
  while (!failure) {
    const before = scope.held?.size;
    const failures = await buildAll(scope, left);
    if (failures.size === 0) return;
    const errors = [...failures.values()];
    failure = errors.find(isFinal) ?? (scope.held?.size === before ? errors[0] : undefined);
    left = left.filter((node) => failures.has(node));
  }
  const errors = scope.disposed ? [] : await rollBack();
  if (errors.length === 0) throw failure;
  const { code, problem, fix, path, cause } = failure;
  throw new BeanwireError(code, problem, fix, { path, cause, errors });
}
