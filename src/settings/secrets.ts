import { BeanwireError, amended } from "../core/errors/beanwire-error.js";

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

/** The values of the settings that a container has read, which no message may show. */
export class Secrets {
  readonly #values = new Set<string>();

  /** Notes a setting's value, with all that is in it, and returns it. */
  note<T>(value: T): T {
    const values = this.#values;
    const pending = new Set<unknown>([value]);
    for (const one of pending) {
      if (Object(one) !== one) values.add(String((one as string) ?? ""));
      else for (const part of partsOf(one as object)) pending.add(part);
      if (values.size > MAX_SECRETS) values.delete(values.values().next().value!);
    }
    return value;
  }

  /** The same values, to which others can be added apart. */
  copy(): Secrets {
    const copy = new Secrets();
    copy.note(this.#values);
    return copy;
  }

  /** The error, with `***` for each value in its message. Its `cause` stays as it is. */
  readonly hideIn = (error: BeanwireError): BeanwireError => {
    if (this.#values.size === 0) return error;
    const secrets = [...new Set([...this.#values].flatMap(spellingsOf))];
    const [, label = "", quoted = ""] = /^(.*? threw: )([^]*)$/.exec(error.problem) ?? [];
    const long = secrets.filter(({ length }) => length >= SHORT);
    // A registration may be named by a setting. A class whose name is merely like one stays.
    const hideName = (step: string): string =>
      step.replace(/^.*?(?=$|\(#| threw: $)/, (name) => (long.includes(name) ? "***" : name));
    const path = error.path.map(hideName);
    const problem = label
      ? hideName(label) + hide(quoted, secrets, true)
      : hide(error.problem, long, false);
    const errors = error.errors.map(this.hideIn);
    // A fix may repeat a name from the problem, or suggest one. Its other words are Beanwire's own.
    const shown = long.filter(
      (secret) => error.problem.includes(secret) || error.fix.includes(`mean "${secret}"?`),
    );
    const fix = label ? error.fix : hide(error.fix, shown, false);
    const isSame =
      fix === error.fix &&
      problem === error.problem &&
      path.join() === error.path.join() &&
      errors.every((one, at) => one === error.errors[at]);
    if (isSame) return error;
    return amended(new BeanwireError(error.code, problem, fix, error), { errors, path });
  };
}
