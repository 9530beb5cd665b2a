import { addBinding, addDecided } from "../container/owning/register.js";
import { Binding, type Decision } from "../container/registry/binding.js";
import type { Scope } from "../container/registry/scope.js";
import { groupBy } from "../core/group-by.js";

/** A value is shared with the application, which alone disposes it. */
function sharingValue(binding: Binding): Binding {
  if (!binding.recipe) binding.dispose = undefined;
  return binding;
}

function copyFor(owner: Scope, original: Binding): Binding {
  const { token, kind, scope, recipe, instance, lazy, target, dispose, registry } = original;
  const { isFallback, isOtherName, decision, replacedClass } = original;
  const fields = {
    instance,
    lazy,
    target,
    registry,
    dispose,
    isFallback,
    isOtherName,
    decision,
    replacedClass,
  };
  return sharingValue(Object.assign(new Binding(token, kind, scope, owner, recipe), fields));
}

/** Makes the decision again in `scope`. `left` are those of its bindings that are still registered. */
function decideAnew(scope: Scope, decision: Decision, left: readonly Binding[]): void {
  const unregistered = new Set(decision.tokens);
  for (const { token } of left) unregistered.delete(token);
  const bind = (at: Scope): Binding[] => {
    const bindings = decision.bind(at);
    const gone = bindings
      .filter(({ token }) => unregistered.has(token))
      .flatMap((binding) => [binding, ...(binding.aliases ?? [])]);
    return bindings.filter((binding) => !gone.includes(binding)).map(sharingValue);
  };
  addDecided(scope, bind, bind(scope), decision.modules);
}

/**
 * Gives `copy` the registrations of `app` and its ancestors, in their order. With `decidesAnew`,
 * those that depend on profiles or settings are made again, by the ones that `copy` has.
 */
export function copyRegistrations(app: Scope, copy: Scope, decidesAnew: boolean): void {
  const copies = new Map<Binding, Binding>();
  for (const { ownBindings, emptyDecisions = [] } of app.ancestry) {
    const entries = [...ownBindings, ...emptyDecisions];
    entries.sort((one, other) => one.order - other.order);
    const bindingsOf = groupBy(ownBindings, ({ decision }) => (decision ? [decision] : []));
    const decided = new Set<Decision>();
    for (const entry of entries) {
      const { decision } = entry;
      if (decision && decidesAnew) {
        if (!decided.has(decision)) decideAnew(copy, decision, bindingsOf.get(decision) ?? []);
        decided.add(decision);
      } else if (entry instanceof Binding) {
        copies.set(entry, copyFor(copy, entry));
        addBinding(copies.get(entry)!);
      } else addDecided(copy, entry.decision.bind, [], entry.decision.modules);
    }
  }
  for (const [{ aliases }, binding] of copies) {
    binding.aliases = aliases?.flatMap((alias) => copies.get(alias) ?? []);
  }
}
