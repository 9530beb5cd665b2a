import { isThenable } from "../../core/injection/read-safely.js";
import type { Need } from "../../core/recipe.js";
import type { Binding, BuildContext } from "../registry/binding.js";
import { notReady, redactedFailure } from "../registry/failures.js";
import type { Scope } from "../registry/scope.js";
import { abandonFactory } from "./abandon.js";
import { type CallOptions, currentAsker } from "./call.js";
import { type Link, NO_VALUES } from "./link-class.js";

/** One call of a factory. It is also the options of the container that the factory is given. */
interface FactoryRun extends BuildContext, CallOptions {
  readonly holder: undefined;
  linkedFactory: Binding | undefined;
}

/** The link that calls a transient's factory, or passes on an alias's target, as its build would. */
export function linkFactory(binding: Binding, linkNeed: (need: Need) => Link): Link {
  const { make, args = [], label, sync } = binding.recipe!;
  const links = args.map(linkNeed);

  function valuesFor(scope: Scope): unknown[] {
    return links.map((link, index) => {
      try {
        return link(scope);
      } catch (error) {
        throw redactedFailure(scope, args[index]!.label ?? label, error);
      }
    });
  }

  return (scope) => {
    const values = links.length > 0 ? valuesFor(scope) : NO_VALUES;
    const run: FactoryRun = { scope, holder: undefined, linkedFactory: binding };
    let made: unknown;
    try {
      made = make!(values, run);
    } catch (error) {
      throw redactedFailure(scope, label, error);
    } finally {
      run.linkedFactory = undefined;
    }
    if (sync || !isThenable(made)) return made;
    abandonFactory(currentAsker()!, label, made);
    throw notReady(binding);
  };
}
