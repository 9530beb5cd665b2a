import type { Container } from "../container/container.js";
import {
  noteSecret,
  otherName,
  profilesOf,
  recipeBinding,
  registerBindings,
  replaceSettings,
  settingsOf,
} from "../container/internals.js";
import type { Binding } from "../container/registry/binding.js";
import { activeProfiles } from "../container/registry/profiles.js";
import type { FoundSetting } from "../settings/find-setting.js";
import { nearestSetting } from "../settings/nearest-setting.js";
import { Definitions } from "./definitions.js";
import { FileSettings } from "./file-settings.js";
import { Inheritance } from "./inheritance.js";
import type { Block } from "./model.js";
import { NamedFiles } from "./named-files.js";
import { type WiringOptions, checkOptions } from "./options.js";
import { Placeholders } from "./placeholders.js";
import { Problems } from "./problems.js";
import { noteProduct, registerClassTokens, replaceClassTokens } from "./wiring/class-tokens.js";
import { componentBindings, componentsOf } from "./wiring/component-scan.js";
import type { Context } from "./wiring/context.js";
import { type BeanRegistration, aliasesOf, beansOf, tokenFinder } from "./wiring/registrations.js";

/** What a load registers. */
interface Outcome {
  readonly beans: readonly BeanRegistration[];
  readonly bindings: Binding[];
  /** Other settings or profiles may give another outcome. */
  readonly varies: boolean;
}

/** One call of a loading function, from its options to its registrations. */
export class Load {
  readonly problems: Problems;
  readonly settings: FileSettings;
  readonly placeholders: Placeholders;
  readonly profiles: readonly string[];
  readonly namedFiles = new NamedFiles();
  /** What each placeholder's name was found to be. */
  readonly #found = new Map<string, FoundSetting | undefined>();

  constructor(
    private readonly container: Container,
    private readonly fileName: string,
    readonly options: WiringOptions,
    /** The application's load, if this one repeats it for a test's container. */
    private readonly original?: Load,
  ) {
    checkOptions(options);
    this.problems = new Problems(fileName);
    const sources = settingsOf(container);
    this.settings = original
      ? original.settings.forTest(sources, settingsOf(original.container), this.problems)
      : new FileSettings(sources, this.problems);
    this.placeholders = new Placeholders(
      { read: (name) => this.#read(name), hint: (name) => this.#hint(name) },
      this.problems,
    );
    this.profiles = options.profiles ? activeProfiles(options.profiles) : profilesOf(container);
  }

  /** Checks everything, and only then registers. There is no `file` if it could not be parsed. */
  register(file: Block | undefined): void {
    const { container, problems, settings } = this;
    if (!file) return problems.throwIfAny();
    const before = settingsOf(container);
    // A component's `when` reads the container's settings.
    if (settings.hasFiles) replaceSettings(container, settings.sources);
    try {
      const { beans, bindings, varies } = this.#outcomeOf(file);
      problems.printWarnings();
      // The definitions stay in memory only if a test may need them.
      registerBindings(
        container,
        bindings,
        varies ? this.#repeatFor.bind(this, file, beans) : undefined,
      );
      registerClassTokens(container, beans, this.options);
    } catch (error) {
      replaceSettings(container, before);
      throw error;
    }
  }

  /** The bindings that the definitions give with a test's settings and profiles. No file is read. */
  #repeatFor(file: Block, beans: readonly BeanRegistration[], test: Container): Binding[] {
    const load = new Load(test, this.fileName, this.options, this);
    replaceSettings(test, load.settings.replacingOriginals(settingsOf(test)));
    this.namedFiles.compare(this, load);
    const outcome = load.#outcomeOf(file);
    replaceClassTokens(this.container, beans, test, outcome.beans);
    return outcome.bindings;
  }

  #outcomeOf(file: Block): Outcome {
    const { container, problems, settings } = this;
    settings.fillTemplates();
    const context = this.#contextFor(file);
    const [beans, aliases] = [beansOf(context), aliasesOf(context)];
    problems.throwIfAny();
    const { definitions, components } = context;
    const bindings = [
      ...componentBindings(container, components, beans, (id) => definitions.byName.has(id)),
      ...beans.map((bean) => recipeBinding(container, bean.token, bean.recipe, bean)),
      ...aliases.map(({ token, target }) => otherName(container, token, target)),
    ];
    const readsSettings = this.#found.size > 0 || settings.hasFiles;
    const varies = readsSettings || definitions.hasProfiles || definitions.scansComponents;
    return { beans, bindings, varies };
  }

  #read(name: string): FoundSetting | undefined {
    // A variable may have been removed from the environment since the application's load.
    const found = this.settings.find(name) ?? (this.original && this.original.#found.get(name));
    this.#found.set(name, found);
    if (found) noteSecret(this.container, [found.value, found.spelling], name);
    return found;
  }

  #hint(name: string): string {
    const hint = nearestSetting(this.settings.sources, name);
    const isIgnored = this.settings.has("ignoresUnresolvable");
    return isIgnored ? `${hint}ignore-unresolvable has no effect here. ` : hint;
  }

  #contextFor(file: Block): Context {
    const { container, options, problems, placeholders, profiles, settings } = this;
    const definitions = new Definitions(file, profiles, placeholders, problems);
    const environment = { profiles, settings: settings.sources };
    const components = definitions.scansComponents ? componentsOf(options, environment) : [];
    return {
      options,
      components,
      problems,
      placeholders,
      definitions,
      trimsValues: settings.has("trimsValues"),
      noteSecret: (value) => noteSecret(container, value),
      noteProduct: noteProduct.bind(undefined, container),
      inheritance: new Inheritance(definitions, placeholders, problems),
      tokenOf: tokenFinder(options, definitions),
      isRegistered: (token) => container.has(token) || components.some(([id]) => id === token),
    };
  }
}
