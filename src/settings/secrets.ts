import { type BeanwireError, amended, userProblem } from "../core/errors/beanwire-error.js";
import { isObject } from "../core/is-object.js";

/** A source that gives a new value on each read must not fill the heap. */
const MAX_SECRETS = 10_000;

/** `JSON.parse` quotes this many characters of its input. */
const EXCERPT = 10;

/**
 * A value shorter than this is hidden only in what the user's code threw, since it may happen to
 * spell one of Beanwire's own words.
 */
const SHORT = 4;

/** The password in a URL or a connection string, which a driver may quote alone. */
const PASSWORDS = /(?<=:\/\/[^:/]*:)[^@]+(?=@)|(?<=(?:pass\w*|pwd|secret|token|key)=)[^&;\s]+/gi;

function spellingsOf(text: string): string[] {
  const spellings = [text, ...(text.match(PASSWORDS) ?? [])];
  for (const spell of [decodeURIComponent, encodeURIComponent, JSON.stringify]) {
    try {
      spellings.push(...spellings.map((one) => spell(one).replace(/^"|"$/g, "")));
    } catch {
      // Not all text can be decoded, or encoded.
    }
  }
  return spellings.map((one) => one.trim()).filter(Boolean);
}

function partsOf(value: object): Iterable<unknown> {
  if (value instanceof URL) return [value.href];
  if (value instanceof RegExp) return [value.source];
  if (value instanceof Uint8Array) return [new TextDecoder().decode(value)];
  return value instanceof Set || value instanceof Map ? value.values() : Object.values(value);
}

function patternOf(text: string): string {
  const escaped = text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
  // A short value, such as 80, counts only where it stands alone.
  const neighbour = /^\d/.test(text) ? "\\d" : "[a-z]";
  return text.length > SHORT + 1 ? escaped : `(?<!${neighbour})${escaped}(?!${neighbour})`;
}

function hide(text: string, secrets: readonly string[], excerpts: boolean): string {
  const shown = text.split("");
  for (const secret of secrets) {
    const length = excerpts ? Math.min(secret.length, EXCERPT) : secret.length;
    for (let at = 0; at + length <= secret.length; at++) {
      const piece = secret.slice(at, at + length);
      if (!text.toLowerCase().includes(piece.toLowerCase())) continue;
      for (const { index } of text.matchAll(new RegExp(patternOf(piece), "gi"))) {
        shown.fill("\0", index, index + length);
      }
    }
  }
  return shown.join("").replace(/\0+/g, "***");
}

/** A registration may be named by a setting. A class whose name is merely like one stays. */
function hideName(label: string, secrets: readonly string[]): string {
  const name = secrets.find((secret) => label === secret || label.startsWith(`${secret}(#`));
  return name === undefined ? label : `***${label.slice(name.length)}`;
}

/** The parts of an error that may show a value. */
type Texts = Pick<BeanwireError, "problem"> &
  Partial<Pick<BeanwireError, "fix" | "label" | "userMessage">>;

/** For an error that quotes what the user's code threw. */
function hideInUsers(
  error: BeanwireError,
  secrets: readonly string[],
  long: readonly string[],
): Texts {
  const label = hideName(error.label!, long);
  const userMessage = hide(error.userMessage!, secrets, true);
  return { label, userMessage, problem: userProblem(label, userMessage) };
}

/** For an error in Beanwire's own words. Its fix shows a value only by repeating or suggesting it. */
function hideInOwn({ problem, fix, suggestion }: BeanwireError, long: readonly string[]): Texts {
  const shown = long.filter((secret) => problem.includes(secret) || secret === suggestion);
  return { problem: hide(problem, long, false), fix: hide(fix, shown, false) };
}

function longOf(secrets: readonly string[]): string[] {
  return secrets.filter(({ length }) => length >= SHORT);
}

function hideInText(error: BeanwireError, secrets: readonly string[]): Texts {
  const long = longOf(secrets);
  return error.userMessage === undefined
    ? hideInOwn(error, long)
    : hideInUsers(error, secrets, long);
}

/** The values of the settings that a container has read, which no message may show. */
export class Secrets {
  /** Each value, with the names of the settings that have it. */
  readonly #values = new Map<string, readonly string[]>();

  /** Notes a value, with all that is in it, and returns it. `name` is that of its setting. */
  note<T>(value: T, name?: string): T {
    const pending = new Set<unknown>([value]);
    for (const one of pending) {
      if (isObject(one)) for (const part of partsOf(one)) pending.add(part);
      else this.#add(String((one as string) ?? ""), name);
    }
    return value;
  }

  #add(text: string, name: string | undefined): void {
    const values = this.#values;
    const names = values.get(text) ?? [];
    values.set(text, name === undefined || names.includes(name) ? names : [...names, name]);
    if (values.size > MAX_SECRETS) values.delete(values.keys().next().value!);
  }

  /** The same values, to which others can be added apart. */
  copy(): Secrets {
    const copy = new Secrets();
    for (const [text, names] of this.#values) copy.#values.set(text, names);
    return copy;
  }

  /** A line that names the settings whose values the error shows, if there are any. */
  #namesIn(error: BeanwireError): string {
    const isShown = (value: string): boolean =>
      hideInText(error, spellingsOf(value)).problem !== error.problem;
    const names = new Set([...this.#values].flatMap(([value, all]) => (isShown(value) ? all : [])));
    if (names.size === 0) return "";
    const listed = [...names].map((name) => `"${name}"`).join(", ");
    return `\n*** hides the ${names.size > 1 ? "settings" : "setting"} ${listed}.`;
  }

  /** The error, with `***` for each value in its message. Its `cause` stays as it is. */
  readonly hideIn = (error: BeanwireError): BeanwireError => {
    if (this.#values.size === 0) return error;
    const secrets = [...new Set([...this.#values.keys()].flatMap(spellingsOf))];
    const long = longOf(secrets);
    const path = error.path.map((label) => hideName(label, long));
    const errors = error.errors.map(this.hideIn);
    const hidden = hideInText(error, secrets);
    const { problem, fix = error.fix } = hidden;
    const isSame =
      fix === error.fix &&
      problem === error.problem &&
      path.join() === error.path.join() &&
      errors.every((one, at) => one === error.errors[at]);
    if (isSame) return error;
    const names = problem === error.problem ? "" : this.#namesIn(error);
    return amended(error, { ...hidden, fix: fix + names, errors, path });
  };
}
