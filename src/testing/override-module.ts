import { install } from "../container/modules/install.js";
import { listedBeans, listedClass } from "../container/modules/listed-classes.js";
import { moduleOptionsOf } from "../container/modules/module-options.js";
import { entriesOf } from "../container/modules/read-modules.js";
import type { Binding } from "../container/registry/binding.js";
import type { Scope } from "../container/registry/scope.js";
import type { Class } from "../core/annotation/class.js";
import { warnOnce } from "../core/errors/warn-once.js";
import { reach } from "../core/reach.js";
import type { Token } from "../core/token-types.js";
import { quoted } from "../core/token.js";

/** The modules and classes that a module lists. A class that is no module lists nothing. */
function listedBy(type: Class): Class[] {
  if (!moduleOptionsOf(type)) return [];
  const imports = entriesOf(type, "imports").map((entry) => listedClass(...entry));
  return imports.concat(entriesOf(type, "beans").flatMap((entry) => listedBeans(...entry)));
}

/** The modules that were given to `install` itself. */
function installedDirectly({ ownBindings, emptyDecisions = [] }: Scope): Class[] {
  const decisions = new Set([...ownBindings, ...emptyDecisions].map(({ decision }) => decision));
  const entries = [...decisions].flatMap((decision) => decision?.modules ?? []);
  return entries.map((entry) => listedClass(entry, "install()"));
}

/**
 * The module that the provider puts in the place of the module `token`, if it has lists of its own.
 * Any other provider replaces only the object whose `@Provides` methods are called.
 */
export function replacingModule(token: Token, provider: object): Class | undefined {
  const real = moduleOptionsOf(token);
  if (!real) return undefined;
  const { useClass } = Object(provider) as { useClass?: Class };
  const fake = moduleOptionsOf(useClass);
  if (fake) return fake === real ? undefined : useClass;
  if (listedBy(token as Class).length > 0) {
    warnOnce(
      `The override of ${quoted(token)} keeps the module's real beans and imports. ` +
        "To replace them, give another @Module as useClass.",
    );
  }
  return undefined;
}

/** Installs `fake`, and gives the registrations that are there only because of `real`. */
export function installInPlaceOf(scope: Scope, real: Class, fake: Class): Binding[] {
  install(scope, [fake]);
  const installedAs = (type: Class): Binding[] =>
    (scope.bindings?.get(type) ?? []).filter(({ decision }) => decision?.modules);
  const next = (type: Class): Class[] => (installedAs(type).length > 0 ? listedBy(type) : []);
  const notReal = (types: Class[]): Class[] => types.filter((type) => type !== real);
  const neededByOthers = reach(notReal(installedDirectly(scope)), (type) => notReal(next(type)));
  // The fake may import the real module, in order to replace only some of its beans.
  const neededByFake = reach([fake], next);
  return [...reach([real], next)]
    .filter((type) => !neededByOthers.has(type) && !neededByFake.has(type))
    .flatMap(installedAs)
    .flatMap((binding) => [binding, ...(binding.aliases ?? [])]);
}
