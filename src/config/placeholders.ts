import { BeanwireError } from "../core/errors/beanwire-error.js";
import { scalarText } from "../settings/text-types.js";
import { MAX_BYTES, MAX_DEPTH, limitExceeded, tooDeep } from "./limits.js";
import type { Word } from "./model.js";
import { checkDefault, checkEscape } from "./placeholder-warnings.js";
import { type Problems, quote } from "./problems.js";
import type { Place } from "./source.js";

/** Text with its placeholders filled in. */
interface Expanded {
  /** Text; or the setting as it is, where one placeholder is the whole text. */
  readonly value: unknown;
  /** How the setting's file spells a number or boolean, where that is not the usual way. */
  readonly spelling?: string | undefined;
  /** `setting` if any setting went into the value, else `default` if any default did. */
  readonly origin: "text" | "default" | "setting";
}

/** A name with its placeholders filled in. */
export interface Name extends Word {
  /** The name as the file spells it. Messages show this, since `text` may hold a setting. */
  readonly written: string;
}

/** One `${name}` or `${name:fallback}` in a text. */
interface Placeholder {
  readonly name: string;
  readonly fallback: string | undefined;
  /** The offset behind its closing brace. */
  readonly end: number;
}

/** Whether there is anything to expand. */
export function hasPlaceholder(text: string): boolean {
  return text.includes("{") && (text.includes("${") || text.includes("#{"));
}

/** The placeholder whose name starts at `start`, if it is closed. Braces may nest inside it. */
function placeholderAt(text: string, start: number): Placeholder | undefined {
  let depth = 0;
  let colon: number | undefined;
  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === "}" && depth === 0) {
      const fallback = colon === undefined ? undefined : text.slice(colon + 1, at);
      return { name: text.slice(start, colon ?? at), fallback, end: at + 1 };
    }
    if (char === "{") depth++;
    else if (char === "}") depth--;
    else if (char === ":" && depth === 0) colon ??= at;
  }
  return undefined;
}

function backslashesBefore(text: string, index: number): number {
  let count = 0;
  while (text[index - count - 1] === "\\") count++;
  return count;
}

/** The settings that placeholders stand for. */
export interface SettingsReader {
  /** The setting as its source holds it, or `undefined`. */
  readonly read: (name: string) => Pick<Expanded, "value" | "spelling"> | undefined;
  /** `Did you mean "x"? ` for a setting that is missing, or nothing. */
  readonly hint: (name: string) => string;
}

/** Fills in `${name}` and `${name:default}`. What a setting holds is never expanded again. */
export class Placeholders {
  readonly #expanded = new Map<string, Expanded | undefined>();

  constructor(
    private readonly settings: SettingsReader,
    private readonly problems: Problems,
    /**
     * A `.properties` file has used up its escapes, and its entries may be meant for other programs.
     * So there, whatever is no placeholder is text.
     */
    private readonly syntax: "wiring" | "properties" = "wiring",
  ) {}

  /** The word as a name, or `undefined` if that was reported. */
  name({ text: written, place }: Word, depth = 0): Name | undefined {
    if (!hasPlaceholder(written)) return { text: written, written, place };
    const expanded = this.expand(written, place, depth);
    if (!expanded) return undefined;
    const text = (expanded.spelling ?? scalarText(expanded.value))?.trim();
    if (text) return { text, written, place };
    return this.problems.add(place, `${quote(written)} gives no name.`, "Set it to some text.");
  }

  /** The text with its placeholders filled in, or `undefined` if one was reported. */
  expand(text: string, place: Place, depth = 0): Expanded | undefined {
    let expanded = this.#expanded.get(text);
    if (expanded) return expanded;
    const { warningCount } = this.problems;
    expanded = this.#expand(text, place, depth);
    // Text that caused a warning is not cached, so that each place where it stands gets one.
    if (this.problems.warningCount === warningCount) this.#expanded.set(text, expanded);
    return expanded;
  }

  /** Empties the cache. Call it when settings have been added. */
  forget(): void {
    this.#expanded.clear();
  }

  #expand(text: string, place: Place, depth: number): Expanded | undefined {
    if (depth > MAX_DEPTH) throw tooDeep(place, "Placeholders");
    const problemsBefore = this.problems.count;
    const isWiring = this.syntax === "wiring";
    let result = "";
    let done = 0;
    let origin: Expanded["origin"] = "text";
    for (const { 0: opening, index } of text.matchAll(/[$#]\{/g)) {
      if (index < done) continue;
      // Each pair of backslashes is one backslash, and one left over is the escape.
      const slashes = isWiring ? backslashesBefore(text, index) : 0;
      result += text.slice(done, index - Math.ceil(slashes / 2));
      done = index;
      if (slashes % 2 === 1) {
        if (opening === "${") checkEscape(text, index - 1, place, this.problems);
        continue;
      }
      const placeholder = opening === "${" ? placeholderAt(text, index + 2) : undefined;
      if (!isWiring && (opening === "#{" || placeholder?.name === "")) continue;
      if (!isWiring && !placeholder) break;
      if (!placeholder) return this.#reportOpening(opening, place);
      const found = this.#fill(placeholder, place, depth);
      done = placeholder.end;
      if (!found) continue;
      if (index === 0 && done === text.length) return found;
      if (origin !== "setting") origin = found.origin;
      result +=
        found.spelling ?? scalarText(found.value) ?? this.#reportNoText(placeholder.name, place);
      if (result.length > MAX_BYTES) {
        throw limitExceeded(place, "This text expands to more than 16 MB.", "Use less of it.");
      }
    }
    if (this.problems.count > problemsBefore) return undefined;
    return { value: result + text.slice(done), origin };
  }

  #fill(
    { name: written, fallback }: Placeholder,
    place: Place,
    depth: number,
  ): Expanded | undefined {
    const name = this.name({ text: written.trim(), place }, depth + 1);
    if (!name) return undefined;
    if (!name.text) {
      return this.problems.add(place, "A placeholder has no name.", "Write ${name}, or \\${.");
    }
    if (fallback) checkDefault(name.written, fallback, place, this.problems);
    let found;
    try {
      found = this.settings.read(name.text);
    } catch (error) {
      if (!(error instanceof BeanwireError) || error.code !== "INVALID_VALUE") throw error;
      const problem =
        name.text === name.written
          ? error.problem
          : `The setting ${quote(name.written)} has two values.`;
      return this.problems.add(place, problem, error.fix);
    }
    if (found?.value !== undefined) return { ...found, origin: "setting" };
    if (fallback === undefined) {
      // A name that came from a setting would show in the hint.
      const hint =
        name.text === name.written && name.text.length < 200 ? this.settings.hint(name.text) : "";
      const fix = `${hint}Add it to the container's settings, or write \${${name.written}:default}.`;
      return this.problems.add(place, `The setting ${quote(name.written)} is missing.`, fix);
    }
    const filled = this.expand(fallback, place, depth + 1);
    return filled?.origin === "text" ? { ...filled, origin: "default" } : filled;
  }

  #reportOpening(opening: string, place: Place): undefined {
    const problem =
      opening === "#{" ? "Expressions in #{…} are not supported." : "A ${ is never closed.";
    const fix = `Write \${name} for a setting, or \\${opening} for these two characters.`;
    return this.problems.add(place, problem, fix);
  }

  #reportNoText(name: string, place: Place): string {
    const problem = `The setting ${quote(name)} is not text, a number or a boolean.`;
    this.problems.add(place, problem, "Make its placeholder the whole value.");
    return "";
  }
}
