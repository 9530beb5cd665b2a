// Listing `process.env` is slow, and a setting that it lacks would do so on every read. So its names
// are listed once for each new container. Its values are always read anew.
import { lettersOf, variableName } from "./spelling.js";

interface Listing {
  readonly names: readonly string[];
  /** The names that start with some letters, for those letters that were asked for. */
  readonly byStart: Map<string, readonly string[]>;
}

let listing: Listing | undefined;

/** Whether the source is `process.env` itself. */
export function isEnvironment(source: unknown): source is object {
  return source !== undefined && source === globalThis.process?.env;
}

/** Has the environment listed anew when it is next needed. */
export function forgetEnvironment(): void {
  listing = undefined;
}

/** `DB_MAX_SIZE`, and the spellings of Spring Boot and .NET, in either letter case. */
function usualSpellings(name: string): string[] {
  const parts = name.split(".").map(variableName);
  const compact = parts.map((part) => part.replaceAll("_", ""));
  const spellings = [parts, compact].flatMap((each) => [each.join("_"), each.join("__")]);
  return spellings.flatMap((spelling) => [spelling, spelling.toLowerCase()]);
}

/** The variables that may spell the setting `name`, or one under it. */
export function variablesNear(environment: object, name: string): string[] {
  listing ??= { names: Object.keys(environment), byStart: new Map() };
  const { names, byStart } = listing;
  const letters = lettersOf(name);
  if (!byStart.has(letters)) {
    byStart.set(
      letters,
      names.filter((each) => lettersOf(each).startsWith(letters)),
    );
  }
  // A variable that was set after the listing is still found under a usual spelling.
  return [...new Set([...byStart.get(letters)!, ...usualSpellings(name)])];
}
