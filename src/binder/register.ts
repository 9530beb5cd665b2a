import { type Link, type LinkedClass, binderSupport } from "../core/injection/binder-support.js";
import { linkBean } from "./bean-factory.js";
import { linkInstances } from "./class-factory.js";
import { parameterTypes } from "./declared-types.js";
import type { Binder } from "./format.js";
import { prepare } from "./prepare.js";
import { enter, enterLater } from "./registry.js";

function link(linked: LinkedClass): Link | undefined {
  return linkBean(linked) ?? linkInstances(linked);
}

function plugIn(): void {
  binderSupport.prepare = prepare;
  binderSupport.parameters = parameterTypes;
  binderSupport.link = link as typeof binderSupport.link;
}

/** For generated files: gives a class its binder, which must be before it is first injected. */
export function registerBinder<Type extends { readonly prototype: object }>(
  type: () => Type,
  binder: NoInfer<Binder<Type>>,
): void {
  plugIn();
  enterLater(type as never, binder as never);
}

/** For the code that the plugins put into a class: gives that class its binder. */
export function attachBinder<Type extends object>(type: Type, binder: object): Type {
  plugIn();
  enter(type as never, binder as never);
  return type;
}
