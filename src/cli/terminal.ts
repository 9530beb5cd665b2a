import type { Paint } from "../compiler/format/code-frame.js";

const STYLES = { red: 31, yellow: 33, green: 32, cyan: 36, dim: 2, bold: 1 };
const QUIET_MS = 1000;
const REDRAW_MS = 80;
const CLEAR_LINE = "\r\x1b[K";

function wantsColour({ NO_COLOR, FORCE_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return process.stdout.isTTY && TERM !== "dumb";
}

/** Results go to standard output; progress, notes and failures to standard error. */
export class Terminal {
  readonly paint: Paint = wantsColour(process.env)
    ? (style, text) => `\x1b[${STYLES[style]}m${text}\x1b[0m`
    : (_, text) => text;
  readonly #isInteractive = process.stderr.isTTY && process.env.TERM !== "dumb";
  #nextDraw = QUIET_MS;
  #isDrawn = false;

  /** Prints a result. */
  print(text: string): void {
    this.#clear();
    process.stdout.write(`${text}\n`);
  }

  /** Prints what is not part of the result. */
  note(text: string): void {
    this.#clear();
    process.stderr.write(`${text}\n`);
  }

  /** Restarts the delay before progress is shown, for another round of work. */
  beginWork(): void {
    this.#nextDraw = performance.now() + QUIET_MS;
  }

  /** Shows the activity once the work has taken a while. A timer could not: the work blocks it. */
  progress(activity: string): void {
    if (!this.#isInteractive || performance.now() < this.#nextDraw) return;
    this.#nextDraw = performance.now() + REDRAW_MS;
    this.#isDrawn = true;
    process.stderr.write(`${CLEAR_LINE}${activity}…`);
  }

  #clear(): void {
    if (this.#isDrawn) process.stderr.write(CLEAR_LINE);
    this.#isDrawn = false;
  }
}
