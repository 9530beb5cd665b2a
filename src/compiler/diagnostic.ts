/** A place in a file. Lines and columns count from 1. */
export interface SourceLocation {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters are meant. */
  readonly length: number;
}

/** What the compiler or a processor has to say about the source. */
export interface Finding {
  /** An error fails the command. `@SuppressWarnings` silences a warning. */
  readonly severity: "error" | "warning";
  /** A stable name such as `missing-bean`, by which `@SuppressWarnings` knows it. */
  readonly code: string;
  /** What is wrong. */
  readonly message: string;
  /** What to do about it. */
  readonly fix: string;
}

/** A finding and its place. */
export interface Diagnostic extends Finding, SourceLocation {}

/** Whether any of the diagnostics fails the build. */
export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

/** Orders text by code units, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** By file, and then in source order. */
export function sortByPlace<T extends SourceLocation>(places: readonly T[]): T[] {
  return places.toSorted(
    (a, b) => compareText(a.file, b.file) || a.line - b.line || a.column - b.column,
  );
}

/**
 * In source order, each once: an inherited member is checked with every subclass. What is an error
 * on one path and a warning on another is an error.
 */
export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map<string, Diagnostic>();
  for (const one of diagnostics) {
    const key = JSON.stringify({ ...one, severity: undefined });
    if (distinct.get(key)?.severity !== "error") distinct.set(key, one);
  }
  return sortByPlace([...distinct.values()]);
}

/** The place for a finding about a file as a whole. */
export function startOf(file: string): SourceLocation {
  return { file, line: 1, column: 1, length: 0 };
}
