// Placeholders that have a meaning, though it is probably not the one that was meant.
import { type Problems, quote } from "./problems.js";
import type { Place } from "./source.js";

const NEGATIVE_NUMBER = /^-\.?\d[\d.]*$/;

/** `${offset:-5}` is a negative number, but `${PORT:-5432}` is a shell's default. */
function isMeantAsNegative(name: string, fallback: string): boolean {
  if (!NEGATIVE_NUMBER.test(fallback)) return false;
  return fallback === "-1" || (/[a-z]/.test(name) && !/port$/i.test(name));
}

/** Warns of a shell's `:-`, `:=`, `:?` and `:+`. The default is not shown: it may be a password. */
export function checkDefault(
  name: string,
  fallback: string,
  place: Place,
  problems: Problems,
): void {
  const [sign] = /^[-=?]|^\+(?!\d)/.exec(fallback) ?? [];
  if (!sign || isMeantAsNegative(name, fallback)) return;
  const fix =
    sign === "?"
      ? `Write \${${name}}: a setting with no default is required.`
      : `Write \${${name}:default}, with no "${sign}".` +
        (NEGATIVE_NUMBER.test(fallback) ? " For a negative number, put a space before it." : "");
  const problem = `\${${name}:${sign}…} is a shell's syntax. Here the default starts with "${sign}".`;
  problems.warn(place, problem, fix);
}

/**
 * Warns where the backslash at `index`, which escapes a `${`, looks like part of a Windows path.
 */
export function checkEscape(text: string, index: number, place: Place, problems: Problems): void {
  const before = text.slice(Math.max(0, index - 260), index);
  const hasDrive = /(^|\W)[a-z]:(\\|$)/i.test(before);
  const hasEarlierSeparator = /\\(?![$#]\{)\S*$/.test(before);
  const followsName = /[\w}.]$/.test(before);
  if (!hasDrive && !hasEarlierSeparator && !followsName) return;
  const name = /^\$\{([\w.-]+)[}:]/.exec(text.slice(index + 1, index + 200))?.[1];
  if (!name) return;
  const placeholder = `\${${name}}`;
  const problem = `The backslash before ${quote(placeholder)} escapes it, so no setting is filled in.`;
  problems.warn(place, problem, `For a path, write \\\\${placeholder} or /${placeholder}.`);
}
