import type { Scope } from "../../container/registry/scope.js";
import type { Internals } from "./internals.js";

/** Lets tsyringe call a constructor, with arguments from the scope. */
export function constructWithTsyringe(scope: Scope, type: unknown): unknown {
  const child = scope.container.tsyringe as Internals;
  const instance = child.construct(type);
  // tsyringe would keep a disposable transient; disposing is the scope's business.
  child.disposables.delete(instance);
  return instance;
}
