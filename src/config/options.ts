import { BeanwireError } from "../core/errors/beanwire-error.js";
import type { Token } from "../core/token-types.js";

/** What a wiring file may use, and how it is read. */
export interface WiringOptions {
  /** The only classes that the file can name, by the names that it uses. */
  readonly classes: Readonly<Record<string, { readonly prototype: unknown }>>;
  /**
   * Typed tokens for ids: a bean is registered under its token, and a `ref` asks for it.
   *
   * Without it, `@Inject(Db)` gets a file's bean of another class in two cases. Otherwise, or if
   * several beans fit, it builds a separate `Db`. Either way it warns.
   *
   * - The bean comes from a factory method whose source returns `new Db(…)`.
   * - The bean's class extends `Db`, and `Db` is in `classes` or the file sets one of its
   *   properties. This does not hold if `Db` has `@Bean`, or the bean depends on a `Db`.
   */
  readonly tokens?: Readonly<Record<string, Token>>;
  /** The active profiles, in place of the container's. */
  readonly profiles?: readonly string[];
  /**
   * `"assign"` also writes a property that the new bean does not show, as with a field that has no
   * initializer when `useDefineForClassFields` is off. A misspelled name then goes unnoticed.
   */
  readonly unmatched?: "error" | "assign";
  /** The encoding of files with no byte-order mark, in place of the declared one or UTF-8. */
  readonly encoding?: string;
  /** The format of the first file, where its name and its first character do not tell. */
  readonly format?: "xml" | "json" | "yaml";
}

/** The error for a bad argument of a loading function. */
export function invalidCall(problem: string, fix: string): BeanwireError {
  return new BeanwireError("INVALID_CONFIG", problem, fix);
}

/** Refuses an option that is given and is none of the choices. */
export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw invalidCall(`The \`${name}\` option is not valid.`, `Use one of ${choices.join(", ")}.`);
}

/** Refuses options that would fail half-way through registering, or be misread. */
export function checkOptions(options: WiringOptions | undefined): void {
  if (typeof options?.classes !== "object" || !options.classes || Array.isArray(options.classes)) {
    const problem = "The `classes` option must map the names that the file uses to classes.";
    throw invalidCall(problem, "Pass { classes: { SmtpMailer } }.");
  }
  if (options.profiles !== undefined && !Array.isArray(options.profiles)) {
    throw invalidCall("The `profiles` option must be an array.", 'Pass { profiles: ["prod"] }.');
  }
  checkChoice("format", options.format, ["xml", "json", "yaml"]);
  checkChoice("unmatched", options.unmatched, ["error", "assign"]);
  for (const [id, token] of Object.entries(options.tokens ?? {})) {
    if (token && ["string", "symbol", "function"].includes(typeof token)) continue;
    const fix = "Give a class, a token(), a string or a symbol; look for a circular import.";
    throw invalidCall(`The entry "${id}" of the \`tokens\` option is not a token.`, fix);
  }
}
