import type { Scope } from "../../container/registry/scope.js";
import type { Class } from "../../core/annotation/class.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { registrationsOf } from "./internals.js";

/** Warns that `register(Class)` drops the lifetime which `@singleton()` or `@scoped()` gave it. */
export function warnIfShadowing({ family }: Scope, type: Class): void {
  // The lifecycle of a transient is 0.
  if (!registrationsOf(family.parent, type).at(-1)?.options.lifecycle) return;
  warnOnce(
    `register(${type.name}) hides its registration with tsyringe, and makes other instances. ` +
      "Keep one of the two, or name a scope.",
  );
}
