import type { DependencyContainer } from "tsyringe";
import type { BeanwireError } from "../../core/errors/beanwire-error.js";
import type { Redact } from "../../core/injection/release.js";
import type { Secrets } from "../../settings/secrets.js";
import type { SettingsSource } from "../../settings/sources.js";
import type { Binding, BuildContext } from "./binding.js";
import type { Foreign } from "./foreign.js";
import type { ScopeContainer } from "./scope-container.js";
import type { Scope } from "./scope.js";

/** What a root container and all its scopes share. */
export interface Family {
  settings: readonly SettingsSource[];
  /** Made when the first setting is read. */
  secrets?: Secrets;
  /** Takes the values of the settings that have been read out of an error's message. */
  readonly hideSecrets: Redact;
  readonly profiles: readonly string[];
  readonly strict: boolean;
  readonly onError: (error: BeanwireError) => void;
  readonly foreign: Foreign;
  /** The tsyringe container above the root. */
  readonly parent: DependencyContainer;
  /** The bindings that nobody registered, by their class, recipe or tsyringe registration. */
  readonly implicitBindings: WeakMap<object, Binding>;
  /** The scopes that own each object. The last one to let go of it cleans it up. */
  readonly owners: WeakMap<object, Set<Scope>>;
  /** The values and singletons of `parent`, which are not ours to dispose. */
  readonly borrowed: WeakSet<object>;
  /** The container that a factory is given, which asks on behalf of its build. */
  readonly containerFor: (build: BuildContext) => ScopeContainer;
  /** How many singletons, scoped beans and values have become ready. */
  readyCount: number;
  /** How many times beans were removed. By this, an idle scope sees that it has missed a removal. */
  removals: number;
  /** What answers `@Inject(Container)`. */
  containerBinding?: Binding;
  hasAliases?: boolean;
  hasFallbacks?: boolean;
}
