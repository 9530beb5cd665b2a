import type { Container } from "../container/container.js";
import {
  noteSecret,
  profilesOf,
  registerRecipe,
  replaceSettings,
  settingsOf,
} from "../container/internals.js";
import { nearestSetting } from "../settings/nearest-setting.js";
import { Definitions } from "./definitions.js";
import { FileSettings } from "./file-settings.js";
import { Inheritance } from "./inheritance.js";
import type { Block } from "./model.js";
import { type WiringOptions, checkOptions } from "./options.js";
import { Placeholders, type SettingsReader } from "./placeholders.js";
import { Problems } from "./problems.js";
import { noteProduct, registerClassTokens } from "./wiring/class-tokens.js";
import { componentsOf, registerComponents } from "./wiring/component-scan.js";
import type { Context } from "./wiring/context.js";
import { aliasesOf, beansOf, tokenFinder } from "./wiring/registrations.js";

function readerOf(settings: FileSettings, container: Container): SettingsReader {
  return {
    read(name) {
      const found = settings.find(name);
      if (found) noteSecret(container, [found.value, found.spelling]);
      return found;
    },
    hint: (name) => nearestSetting(settings.sources, name),
  };
}

/** One call of a loading function, from its options to its registrations. */
export class Load {
  readonly problems: Problems;
  readonly settings: FileSettings;
  readonly placeholders: Placeholders;
  readonly profiles: readonly string[];

  constructor(
    private readonly container: Container,
    fileName: string,
    readonly options: WiringOptions,
  ) {
    checkOptions(options);
    this.problems = new Problems(fileName);
    this.settings = new FileSettings(settingsOf(container), this.problems);
    this.placeholders = new Placeholders(readerOf(this.settings, container), this.problems);
    this.profiles = options.profiles ?? profilesOf(container);
  }

  /** Checks everything, and only then registers. There is no `file` if it could not be parsed. */
  register(file: Block | undefined): void {
    const { container, problems, settings } = this;
    if (!file) return problems.throwIfAny();
    settings.fillTemplates();
    const context = this.#contextFor(file);
    const [beans, aliases] = [beansOf(context), aliasesOf(context)];
    problems.throwIfAny();
    problems.printWarnings();
    registerComponents(container, context.components, beans, (id) =>
      context.definitions.byName.has(id),
    );
    for (const bean of beans) registerRecipe(container, bean.token, bean.recipe, bean);
    for (const { token, target } of aliases) {
      container.register(token as string, { useToken: target });
    }
    registerClassTokens(container, beans, this.options);
    if (settings.hasFiles) replaceSettings(container, settings.sources);
  }

  #contextFor(file: Block): Context {
    const { container, options, problems, placeholders } = this;
    const definitions = new Definitions(file, this.profiles, placeholders, problems);
    const components = definitions.scansComponents ? componentsOf(options, this.profiles) : [];
    return {
      options,
      components,
      problems,
      placeholders,
      definitions,
      noteSecret: (value) => noteSecret(container, value),
      noteProduct: noteProduct.bind(undefined, container),
      inheritance: new Inheritance(definitions, placeholders, problems),
      tokenOf: tokenFinder(options, definitions),
      isRegistered: (token) => container.has(token) || components.some(([id]) => id === token),
    };
  }
}
