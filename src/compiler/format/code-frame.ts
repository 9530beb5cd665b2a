import type { SourceLocation } from "../diagnostic.js";

/** Colours a text, or leaves it as it is. */
export type Paint = (
  style: "red" | "yellow" | "green" | "cyan" | "dim" | "bold",
  text: string,
) => string;

const WIDTH = 120;

/** Keeps a file's text from steering the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\uFFFD");
}

/** The line with the place underlined, between its neighbours. */
export function codeFrame(
  lines: readonly string[],
  { line, column, length }: SourceLocation,
  paint: Paint,
): string[] {
  const text = lines[line - 1];
  if (text === undefined || length === 0) return [];
  const from = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const gutter = (label: string): string =>
    paint("dim", `  ${label.padStart(String(line + 1).length)} |`);
  const row = (number: number): string[] => {
    const shown = printable(lines[number - 1]?.slice(from, from + WIDTH) ?? "").trimEnd();
    return shown ? [`${gutter(String(number))} ${shown}`] : [];
  };
  const indent = text.slice(from, column - 1).replace(/[^\t]/g, " ");
  const room = Math.min(text.length, from + WIDTH) - column + 1;
  const marks = "^".repeat(Math.max(1, Math.min(length, room)));
  return [
    ...row(line - 1),
    ...row(line),
    `${gutter("")} ${indent}${paint("bold", marks)}`,
    ...row(line + 1),
  ];
}
