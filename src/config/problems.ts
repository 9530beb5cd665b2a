import { BeanwireError, type ErrorDetails } from "../errors/beanwire-error.js";
import { didYouMean } from "../errors/nearest-name.js";
import { type Place, type Source, locate, offsetOf } from "./source.js";

// Past this many, nobody reads on, and each nearest name costs a search.
const MAX_PROBLEMS = 100;

// What text copied from a web page brings along.
const INVISIBLE = /[\u00a0\u2000-\u200f\u2028-\u202f\u2060\u3000\ufeff]/g;

/** One mistake in a file. */
export function problemAt(
  place: Place,
  problem: string,
  fix: string,
  details?: ErrorDetails,
): BeanwireError {
  return new BeanwireError("INVALID_CONFIG", `${locate(place)}: ${problem}`, fix, details);
}

/** Text from a file, in quotes and cut to a length that a message can hold. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return quoted.replace(
    INVISIBLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The fix for a syntax error at the place: `usual`, unless its line hides a stray character. */
export function syntaxFix({ source: { text }, offset }: Place, usual: string): string {
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1).split("\n", 1)[0]!;
  const stray = line.match(INVISIBLE)?.[0];
  return stray
    ? `The line holds the invisible character ${quote(stray)}: use a space. ${usual}`
    : usual;
}

/** `Did you mean "x"? ` among names that a file gives, which may be too long to compare. */
export function nearestGiven(name: string, candidates: Iterable<string>): string {
  return name.length > 200 ? "" : didYouMean(name, candidates);
}

interface Found {
  readonly file: number;
  readonly offset: number;
  readonly error: BeanwireError;
}

/** Gathers the mistakes of one load, so that they are all reported together. */
export class Problems {
  // Keyed by text, since a parent's mistake is met again in each of its children.
  readonly #found = new Map<string, Found>();
  readonly #files: Source[] = [];

  constructor(private readonly fileName: string) {}

  /** How many mistakes were met, repeats included. */
  count = 0;

  /** Notes a mistake. Returns `undefined`, to stand for what could not be read. */
  add(place: Place, problem: string, fix: string, details?: ErrorDetails): undefined {
    return this.addError(place, problemAt(place, problem, fix, details));
  }

  /** The same for a mistake that is already an error. */
  addError(place: Place, error: BeanwireError): undefined {
    this.count++;
    if (this.#found.has(error.problem)) return;
    if (this.#found.size === MAX_PROBLEMS) throw this.#report(`more than ${MAX_PROBLEMS} problems`);
    if (!this.#files.includes(place.source)) this.#files.push(place.source);
    const file = this.#files.indexOf(place.source);
    this.#found.set(error.problem, { file, offset: offsetOf(place), error });
  }

  /** Throws one error that holds every mistake, if there is any. */
  throwIfAny(): void {
    const { size } = this.#found;
    if (size > 0) throw this.#report(size === 1 ? "a problem" : `${size} problems`);
  }

  #report(amount: string): BeanwireError {
    const errors = [...this.#found.values()]
      .sort((a, b) => a.file - b.file || a.offset - b.offset)
      .map(({ error }) => error);
    const problem = `Loading ${this.fileName} found ${amount}:`;
    return new BeanwireError("INVALID_CONFIG", problem, "No bean was registered.", { errors });
  }
}
