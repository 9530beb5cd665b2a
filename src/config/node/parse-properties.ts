import { type Pair, parseLines } from "dot-properties";
import { type Problems, quote } from "../problems.js";
import type { Place, Source } from "../source.js";
import { PROFILE_KEYS, refuseProfile } from "./spring-habits.js";

const UNKNOWN_ESCAPE = /\\(?![tnrf]|u[\da-fA-F]{4})\w/;
const WINDOWS_PATH = /^[a-zA-Z]:\\\w/;

/** Java drops a backslash that escapes nothing, which leaves `C:\data` as `C:data`. */
function checkBackslashes(key: string, written: string, place: Place, problems: Problems): void {
  const single = written.replaceAll("\\\\", "");
  if (!UNKNOWN_ESCAPE.test(single) && !WINDOWS_PATH.test(single)) return;
  const problem = `A single backslash in ${quote(key)} is read as an escape.`;
  problems.warn(place, problem, "For a path, write \\\\ or /.");
}

/** Other formats have quotes, and comments behind a value. Here both are part of the value. */
function checkHabits(key: string, value: string, place: Place, problems: Problems): void {
  const habit = /^("[^"]*"|'[^']*')\s*$/.test(value)
    ? "its quotes"
    : /\s#\s/.test(value) && "what follows #";
  if (!habit) return;
  const problem = `The value of ${quote(key)} includes ${habit}, as in Java.`;
  problems.warn(place, problem, "Remove that, or put a backslash before the mark if it is meant.");
}

/** The value without the invisible spaces at the end of its line. An escaped space stays. */
function trimmed(value: string, written: string): string {
  const visible = written.trimEnd();
  const isEscaped = visible.length < written.length && /(?<!\\)(\\\\)*\\$/.test(visible.slice(-99));
  if (written.includes("\n", visible.length)) return value.trimEnd();
  return value.slice(0, value.length - (written.length - visible.length) + Number(isEscaped));
}

/** Spring Boot writes a list as `hosts[0]`, `hosts[1]` and so on. */
function gatherLists(entries: Map<string, unknown>): void {
  for (const key of [...entries.keys()]) {
    const name = key.slice(0, -"[0]".length);
    if (!key.endsWith("[0]") || entries.has(name)) continue;
    const items = [];
    while (entries.has(`${name}[${items.length}]`)) {
      items.push(entries.get(`${name}[${items.length}]`));
    }
    entries.set(name, items);
    items.forEach((_, index) => entries.delete(`${name}[${index}]`));
  }
}

/** The entries of a `.properties` file. Of two with one key the last wins, as in Java. */
export function parseProperties(
  source: Source,
  problems: Problems,
  checkValue?: (value: string, place: Place) => void,
): Map<string, string> {
  const entries = new Map<string, string>();
  const hasDocuments = /^[#!]---[ \t]*$/m.test(source.text);
  for (const line of parseLines(source.text, true)) {
    if (line.type !== "PAIR") continue;
    const { key, value, range } = line as Required<Pair>;
    const place = { source, offset: range[0] };
    const written = source.text.slice(range[2], range[3]);
    if (/^\[.*\]$/.test(key) && !value) {
      const fix = "Write the section before each of its keys, as in db.host=…";
      problems.add(place, "A .properties file has no [sections].", fix);
    } else if (/\S[\u00a0\u202f]+\S/.test(key) && !value) {
      problems.addSyntax(place, "This line has no value.", "Write name=value.");
    }
    if (hasDocuments && PROFILE_KEYS.includes(key)) refuseProfile(place, problems);
    checkValue?.(value, place);
    checkBackslashes(key, written, place, problems);
    checkHabits(key, written, place, problems);
    entries.set(key.trim(), trimmed(value, written).replace(/^[\u00a0\u202f]+/, ""));
  }
  return entries;
}

/** Makes one entry, `servers[0]`, of `servers[0].host` and `servers[0].port`. */
export function gatherItems(entries: ReadonlyMap<string, string>): Map<string, unknown> {
  const gathered = new Map<string, unknown>();
  const items = new Map<string, Map<string, string>>();
  for (const [key, value] of entries) {
    const [, item, member] = /^([^[]+\[\d+\])\.(.+)$/.exec(key) ?? [];
    if (!item || entries.has(item)) {
      gathered.set(key, value);
      continue;
    }
    if (!items.has(item)) items.set(item, new Map());
    items.get(item)!.set(member!, value);
  }
  for (const [item, members] of items) gathered.set(item, propertiesAsSettings(members));
  return gathered;
}

/** The entries as settings. */
export function propertiesAsSettings(
  entries: ReadonlyMap<string, unknown>,
): Record<string, unknown> {
  const settings = new Map<string, unknown>(entries);
  gatherLists(settings);
  return Object.fromEntries(settings);
}
