import type { Class } from "../../core/annotation/class.js";
import { invalidAnnotation } from "../../core/annotation/create-annotation.js";
import type { Token } from "../../core/token-types.js";
import { beanOptionsOf } from "../registry/bean-options.js";
import type { Binding } from "../registry/binding.js";
import type { Scope } from "../registry/scope.js";
import type { ModuleReader } from "./install.js";
import { listedBeans, listedClass } from "./listed-classes.js";
import { moduleOptionsOf } from "./module-options.js";
import { providedBindings, providesRecords } from "./provided-bindings.js";

// The registrations themselves say what is installed. A separate list would go stale when
// `testContainer` copies them, or `unregister` removes one.
function hasModule({ bindings, root }: Scope, module: Class): boolean {
  if (root.substitutes?.isOverridden(module)) return true;
  return !!bindings?.get(module)?.some(({ recipe }) => recipe && "isModule" in recipe);
}

function hasClass({ bindings, root }: Scope, type: Class): boolean {
  const isOverridden = !!root.substitutes?.isOverridden(type);
  return isOverridden || !!bindings?.get(type)?.some(({ recipe }) => recipe?.type === type);
}

/** The entries of one of a module's lists, each with its place, for messages. */
export function entriesOf(module: Class, list: "imports" | "beans"): [unknown, string][] {
  const entries: unknown = moduleOptionsOf(module)![list] ?? [];
  const where = `${list} of ${module.name}`;
  if (!Array.isArray(entries)) {
    throw invalidAnnotation(`The ${where} are not a list.`, `Write ${list}: [A, B].`);
  }
  return Array.from(entries, (entry, index) => [entry, `Entry ${index} in the ${where}`]);
}

function listedModule(entry: unknown, where: string): Class {
  const type = listedClass(entry, where);
  if (moduleOptionsOf(type)) return type;
  const fix = "Add @Module() to it. A plain class goes in a module's beans, or to register().";
  throw invalidAnnotation(`${where}, ${type.name}, is not a module.`, fix);
}

/** All that the modules and their imports add to the scope, in the order of registration. */
export const readModules: ModuleReader = (scope, modules, bindIn) => {
  const bindings: Binding[] = [];
  const seen = new Set<Class>();
  const bind = (token: Token, provider?: object): Binding[] => bindIn(scope, token, provider);

  function addImport(module: Class): void {
    // A request's module that imports the database's must get the application's pool.
    if (!scope.ancestry.some((at) => hasModule(at, module))) addModule(module);
  }

  function addBean(type: Class): void {
    if (moduleOptionsOf(type)) return addImport(type);
    if (providesRecords(type).length > 0) {
      throw invalidAnnotation(`${type.name} has @Provides, but is no module.`, "Add @Module().");
    }
    if (seen.has(type) || hasClass(scope, type)) return;
    seen.add(type);
    bindings.push(...bind(type));
  }

  function addModule(module: Class): void {
    if (seen.has(module) || hasModule(scope, module)) return;
    seen.add(module);
    const lifetime = beanOptionsOf(module)?.scope ?? "singleton";
    const { when } = moduleOptionsOf(module)!;
    const [own, ...aliases] = bind(module, {
      scope: lifetime,
      ...(when !== undefined && { when }),
    });
    // Its `when`, or the profile of its `@Bean`, is off.
    if (!own) return;
    for (const entry of entriesOf(module, "imports")) addImport(listedModule(...entry));
    bindings.push(own, ...aliases);
    for (const entry of entriesOf(module, "beans")) listedBeans(...entry).forEach(addBean);
    const provided = providedBindings(module, scope.family, bind);
    bindings.push(...provided);
    // Its methods cannot be called without it, so they are unregistered with it.
    own.aliases = [...aliases, ...provided];
    Object.assign(own, { recipe: { ...own.recipe, isModule: true } });
  }

  modules.forEach((entry, at) => addModule(listedModule(entry, `Argument ${at} of install()`)));
  return bindings;
};
