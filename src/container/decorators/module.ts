import type { AnnotationType, AnnotationUse } from "../../core/annotation/annotation-types.js";
import type { AbstractClass } from "../../core/annotation/class.js";
import { createFlatAnnotation } from "../../core/annotation/create-annotation.js";
import type { Decorator } from "../../core/annotation/decorator-types.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { moduleSupport } from "../modules/install.js";
import { MODULE_ID, type ModuleOptions, moduleOptionsOf } from "../modules/module-options.js";
import { readModules } from "../modules/read-modules.js";
import { optionalChecks } from "../registry/optional-checks.js";

/** The type of `@Module`. */
export interface ModuleAnnotation extends AnnotationType<ModuleOptions> {
  (options?: ModuleOptions): Decorator<"class"> & AnnotationUse<ModuleOptions>;
}

function warnIfModule(type: unknown): void {
  if (!moduleOptionsOf(type)) return;
  const { name } = type as AbstractClass;
  warnOnce(`register(${name}) leaves out the module's beans and @Provides. Use install(${name}).`);
}

/**
 * Groups the registrations of one feature, for `container.install`. The class is itself a singleton
 * bean, whose `@Provides` methods make further ones.
 *
 * - It may also have `@Bean`, for its constructor's `args` or a `profile`. If the profile is off,
 *   the whole module is left out.
 * - A subclass is a module, and may override its methods. Its own `@Module` replaces the lists.
 * - A scope does not install an import that a parent has. To have it anew, name it in the scope's
 *   `install`.
 * - `unregister` removes the module and its `@Provides` methods, but not its `beans` or `imports`.
 *
 * @example
 * @Module({ imports: [StorageModule], beans: [Signup] }) class UsersModule {}
 */
// Flat, so that its members are not copied: in a circular import, a namespace cannot be read yet.
export const Module = /* @__PURE__ */ createFlatAnnotation({
  name: "Module",
  id: MODULE_ID,
  target: ["class"],
  positional: [],
  inherited: true,
  onApply(options, { label }) {
    warnOfUnknownOptions(`@Module on ${label}`, options, ["imports", "beans", "when"]);
    moduleSupport.read = readModules;
    optionalChecks.registeredClass = warnIfModule;
  },
}) as ModuleAnnotation;
