import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { Reference, tokenOf } from "../../core/reference.js";
import type { Creatable } from "../making/hosts.js";
import type { LastOf, List } from "../registry/argument-types.js";

/**
 * Asks for a function that creates an injected instance on each call. Its arguments go to the
 * constructor's last parameters, and the container supplies the others.
 *
 * @example
 * @Inject(factoryOf(Report)) private newReport!: (year: number) => Report;
 */
export function factoryOf<T extends object, Declared extends List = never[]>(
  type: Creatable<T, Declared> | (() => Creatable<T, Declared>),
): NoInfer<Reference<(...extraArgs: LastOf<Declared>) => T>> {
  return new Reference((where) => {
    const token = tokenOf(type, where);
    if (typeof token === "function") return { token, deferred: true, creates: true };
    throw invalidAnnotation(`The factoryOf for ${where} names no class.`, "Use providerOf.");
  });
}
