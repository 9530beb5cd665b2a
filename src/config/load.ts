import type { Container } from "../container/container.js";
import { profilesOf, readSetting, registerRecipe, settingsOf } from "../container/internals.js";
import { nearestSetting } from "../settings/nearest-setting.js";
import { Definitions } from "./definitions.js";
import { Inheritance } from "./inheritance.js";
import type { Block } from "./model.js";
import { type WiringOptions, checkOptions } from "./options.js";
import { Placeholders } from "./placeholders.js";
import { Problems } from "./problems.js";
import type { Context } from "./wiring/context.js";
import { aliasesOf, beansOf, tokenFinder } from "./wiring/registrations.js";

/** One call of a loading function, from its options to its registrations. */
export class Load {
  readonly problems: Problems;
  readonly placeholders: Placeholders;
  readonly profiles: readonly string[];

  constructor(
    private readonly container: Container,
    fileName: string,
    readonly options: WiringOptions,
  ) {
    checkOptions(options);
    this.problems = new Problems(fileName);
    this.placeholders = new Placeholders(
      {
        read: (name) => readSetting(container, name),
        hint: (name) => nearestSetting(settingsOf(container), name),
      },
      this.problems,
    );
    this.profiles = options.profiles ?? profilesOf(container);
  }

  /** Checks everything, and only then registers. `file` is missing if it had problems. */
  register(file: Block | undefined): void {
    const { container, problems } = this;
    if (!file) return problems.throwIfAny();
    const context = this.#contextFor(file);
    const [beans, aliases] = [beansOf(context), aliasesOf(context)];
    problems.throwIfAny();
    for (const bean of beans) registerRecipe(container, bean.token, bean.recipe, bean);
    for (const { token, target } of aliases) {
      container.register(token as string, { useToken: target });
    }
  }

  #contextFor(file: Block): Context {
    const { container, options, problems, placeholders } = this;
    const definitions = new Definitions(file, this.profiles, placeholders, problems);
    return {
      options,
      problems,
      placeholders,
      definitions,
      inheritance: new Inheritance(definitions, placeholders, problems),
      tokenOf: tokenFinder(options, definitions),
      isRegistered: (token) => container.has(token),
    };
  }
}
