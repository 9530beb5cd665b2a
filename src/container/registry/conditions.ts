import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { warnOfUnknownOptions } from "../../core/errors/unknown-options.js";
import type { Token } from "../../core/token-types.js";
import { quoted } from "../../core/token.js";
import { findSetting } from "../../settings/find-setting.js";
import type { SettingsSource } from "../../settings/sources.js";
import { booleanFromText, numberFromText, scalarText } from "../../settings/text-types.js";
import { matchesProfiles } from "./profiles.js";
import { invalidProvider } from "./provider-checks.js";

/** A setting that turns a registration on. It is read when the bean is registered. */
export interface Condition {
  /** The setting's name. If it is missing and has no `default`, the registration is off. */
  readonly setting: string;
  /** The value that turns it on, in whose type the setting is read. `true` if left out. */
  readonly equals?: string | number | boolean;
  /** The setting's value if no source has it. */
  readonly default?: string | number | boolean;
}

/** The options that say whether a registration counts. */
export interface Conditional {
  /** The bean exists only if this setting is on, or has a given value. */
  readonly when?: Condition;
  /**
   * The bean counts only while its token, or the token of its `as`, has no registration but
   * fallbacks. Otherwise it is not validated, started or listed by `all`, unless a bean wraps it or
   * asks for its class.
   */
  readonly fallback?: boolean;
}

/** What a `profile` and a `when` are held against. */
interface Environment {
  readonly settings: readonly SettingsSource[];
  readonly profiles: readonly string[];
}

const PARSERS: Partial<Record<string, (text: string) => unknown>> = {
  string: String,
  number: numberFromText,
  boolean: booleanFromText,
};

function holds({ settings }: Environment, token: Token, when: Condition): boolean {
  const { setting, equals = true } = Object(when) as Condition;
  const parse = PARSERS[typeof equals];
  if (typeof setting !== "string" || !parse) {
    const fix = 'Write when: { setting: "mail.kind", equals: "smtp" }.';
    throw invalidProvider(token, "has a when that is not valid", fix);
  }
  const where = `The when of ${quoted(token)}`;
  warnOfUnknownOptions(where, when, ["setting", "equals", "default"]);
  const { value, spelling } = findSetting(settings, setting) ?? { value: when.default };
  if (value === undefined) return false;
  const text = spelling ?? scalarText(value);
  const actual = text === undefined ? undefined : parse(text);
  if (actual !== undefined) return actual === equals;
  const problem = `${where} needs a ${typeof equals}, and the setting "${setting}" is none.`;
  throw new BeanwireError("INVALID_VALUE", problem, "Correct it, or give when another equals.");
}

/** Whether the `profile` and the `when` of the token's registration hold, where it has them. */
export function isOn(
  environment: Environment,
  token: Token,
  { profile, when }: Conditional & { readonly profile?: string | readonly string[] },
): boolean {
  if (!matchesProfiles(profile, environment.profiles)) return false;
  return when === undefined || holds(environment, token, when);
}
