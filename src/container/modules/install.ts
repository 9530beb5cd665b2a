// The part of modules that every container carries. The rest comes with the first `@Module`.
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import { plugPoint } from "../../core/plug-point.js";
import { addDecided } from "../owning/register.js";
import type { Binding } from "../registry/binding.js";
import { checkedBindings } from "../registry/provider-bindings.js";
import type { Scope } from "../registry/scope.js";

/**
 * Gives all that the modules register. `bind` is passed in, since the reader may come from another
 * copy of Beanwire than the container.
 */
export type ModuleReader = (
  scope: Scope,
  modules: readonly unknown[],
  bind: typeof checkedBindings,
) => Binding[];

/** `read` is set when the first class gets `@Module`. */
export const moduleSupport = /* @__PURE__ */ plugPoint<{ read: ModuleReader }>("modules");

/** Registers the modules, or nothing if one of them is wrong. */
export function install(scope: Scope, modules: readonly unknown[]): void {
  if (modules.length === 0) return;
  const { read } = moduleSupport;
  if (!read) throw invalidAnnotation("install() got no module.", "Add @Module().");
  const bind = (at: Scope): Binding[] => read(at, modules, checkedBindings);
  addDecided(scope, bind, bind(scope), modules);
}
