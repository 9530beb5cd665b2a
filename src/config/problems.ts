import { BeanwireError, type ErrorDetails } from "../core/errors/beanwire-error.js";
import { didYouMean } from "../core/errors/nearest-name.js";
import { type Place, type Source, locate, offsetOf } from "./source.js";

// Nobody reads more than this many, and each "Did you mean" costs a search.
const MAX_PROBLEMS = 100;

// Spaces and zero-width characters that text copied from a web page brings along.
const INVISIBLE = /[\u00a0\u2000-\u200f\u2028-\u202f\u2060\u3000\ufeff]/g;

// Where YAML needs a space: as indentation, or after a dash or the colon of a key.
const INVISIBLE_AS_SYNTAX = new RegExp(`^[ \\t]*(- +)*(-|[\\w.-]+:)?${INVISIBLE.source}`);

/** One mistake in a file. */
export function problemAt(
  place: Place,
  problem: string,
  fix: string,
  details?: ErrorDetails,
): BeanwireError {
  return new BeanwireError("INVALID_CONFIG", `${locate(place)}: ${problem}`, fix, details);
}

/** Prints a warning about the place. */
export function warnAt(place: Place, problem: string, fix: string): void {
  console.warn(`${locate(place)}: ${problem} ${fix}`);
}

/** Text from a file, in quotes and cut to a length that a message can hold. */
export function quote(text: string): string {
  const quoted = JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
  return quoted.replace(
    INVISIBLE,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function lineAt({ source: { text }, offset }: Place): string {
  const end = text.indexOf("\n", offset);
  return text.slice(offset && text.lastIndexOf("\n", offset - 1) + 1, end < 0 ? undefined : end);
}

/** Whether the place's line has an invisible character where YAML needs a space. */
export function hasInvisibleSeparator(place: Place): boolean {
  return INVISIBLE_AS_SYNTAX.test(lineAt(place).slice(0, 500));
}

/** The fix for a syntax error at the place: `usual`, unless its line hides a stray character. */
export function syntaxFix(place: Place, usual: string): string {
  const line = lineAt(place);
  const stray = line[line.search(INVISIBLE)];
  return stray
    ? `The line holds the invisible character ${quote(stray)}: use a space. ${usual}`
    : usual;
}

/** `Did you mean "x"? ` among names that a file gives, which may be too long to compare. */
export function didYouMeanIfShort(name: string, candidates: Iterable<string>): string {
  return name.length > 200 ? "" : didYouMean(name, candidates);
}

interface Problem {
  readonly file: number;
  readonly offset: number;
  readonly error: BeanwireError;
}

/** Gathers the mistakes of one load, so that they are all reported together. */
export class Problems {
  // Keyed by text, since a parent's mistake is met again in each of its children.
  readonly #found = new Map<string, Problem>();
  readonly #files: Source[] = [];
  readonly #warnings = new Map<string, Parameters<typeof warnAt>>();

  constructor(
    private readonly fileName: string,
    private readonly outcome = "No bean was registered.",
  ) {}

  /** How many mistakes were met, repeats included. */
  count = 0;

  /**
   * Notes a mistake. It returns `undefined`, so that a reader can report and give up with `return
   * problems.add(…)`. That is what "`undefined` if it was reported" means in this folder.
   */
  add(place: Place, problem: string, fix: string, details?: ErrorDetails): undefined {
    const fullFix = hasInvisibleSeparator(place) ? syntaxFix(place, fix) : fix;
    return this.addError(place, problemAt(place, problem, fullFix, details));
  }

  /** The same for a mistake in syntax, which any invisible character in the line may have caused. */
  addSyntax(place: Place, problem: string, fix: string): undefined {
    return this.addError(place, problemAt(place, problem, syntaxFix(place, fix)));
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

  /** How many warnings were met, repeats included. */
  warningCount = 0;

  /** Notes something that is valid, but probably not what was meant. */
  warn(place: Place, problem: string, fix: string): void {
    this.warningCount++;
    if (this.#warnings.size >= MAX_PROBLEMS) return;
    const { source, offset, attribute } = place;
    this.#warnings.set([source.name, offset, attribute, problem].join(), [place, problem, fix]);
  }

  /** Prints each warning once. */
  printWarnings(): void {
    for (const warning of this.#warnings.values()) warnAt(...warning);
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
    return new BeanwireError("INVALID_CONFIG", problem, this.outcome, { errors });
  }
}
