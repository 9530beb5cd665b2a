import { type Link, type LinkedClass, binderHooks } from "../injection/binder-hooks.js";
import { linkBean } from "./bean-factory.js";
import { linkInstances } from "./class-factory.js";
import { parameterTypes } from "./declared-types.js";
import type { Binder } from "./format.js";
import { prepare } from "./prepare.js";
import { type Arrival, enter } from "./registry.js";

function link(linked: LinkedClass): Link | undefined {
  return linkBean(linked) ?? linkInstances(linked);
}

/** Gives a class its binder. Generated code calls this, before the class is first injected. */
export function registerBinder<Type extends { readonly prototype: object }>(
  type: () => Type,
  binder: NoInfer<Binder<Type>>,
): void {
  binderHooks.prepare = prepare;
  binderHooks.parameters = parameterTypes;
  binderHooks.link = link as typeof binderHooks.link;
  enter([type, binder] as unknown as Arrival);
}
