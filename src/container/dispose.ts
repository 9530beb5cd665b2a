import type { BeanwireError } from "../errors/beanwire-error.js";
import { throwCleanupFailures } from "../injection/release.js";
import { quiet } from "./building/request.js";
import { components } from "./graph/components.js";
import { dependenciesOf, walk } from "./graph/dependency-graph.js";
import { disposeBeans } from "./ownership.js";
import type { Owned, Scope } from "./scope.js";

const DONE = Promise.resolve();

/** The beans with each after those that it needs. Only `lazy` makes that differ from their age. */
function inDependencyOrder(scope: Scope, owned: readonly Owned[]): readonly Owned[] {
  if (!scope.family.deferred || owned.length < 2) return owned;
  const { entries } = walk(
    scope,
    owned.map(({ binding }) => binding),
    "observed",
  );
  const ranks = new Map(
    components(entries, dependenciesOf).flatMap((group, rank) => group.map((node) => [node, rank])),
  );
  const ranked = owned.map((bean, index) => ({ bean, rank: ranks.get(entries[index]!)! }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ bean }) => bean);
}

/** Disposes some of the scope's beans, dependents first, and returns what failed. */
export function disposeInOrder(scope: Scope, owned: readonly Owned[]): Promise<BeanwireError[]> {
  return disposeBeans(inDependencyOrder(scope, owned));
}

async function close(scope: Scope): Promise<BeanwireError[]> {
  const errors: BeanwireError[] = [];
  for (const child of [...(scope.children ?? [])].reverse()) {
    errors.push(...(await closeOnce(child)));
  }
  // What is still being built may be using its dependencies, and must be disposed as well.
  await quiet(scope);
  errors.push(...(await disposeInOrder(scope, scope.owned ?? [])));
  scope.held = scope.owned = scope.ownLinks = scope.childLinks = undefined;
  scope.parent?.children?.delete(scope);
  return errors;
}

/** Only the first to ask hears of the failures; the others wait for the end. */
function closeOnce(scope: Scope): Promise<BeanwireError[]> {
  if (scope.disposal) return scope.disposal.then(() => []);
  const closing = DONE.then(() => close(scope));
  scope.disposal = closing.then(() => {});
  scope.changed();
  return closing;
}

/** Disposes the scope, those below it, and all their beans. */
export function dispose(scope: Scope): Promise<void> {
  if (scope.owned || scope.children || scope.pending?.size || scope.busy?.size) {
    return closeOnce(scope).then(throwCleanupFailures);
  }
  scope.held = undefined;
  scope.changed();
  scope.parent?.children?.delete(scope);
  return (scope.disposal ??= DONE);
}
