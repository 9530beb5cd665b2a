// A schema does not tell its types. So it is offered a setting as it is, and wherever it objects,
// the next thing that the value there can stand for.
import { checkDepth, isPlainObject } from "../core/annotation/members.js";
import { type SchemaResult, issuePath } from "../core/annotation/schema.js";
import { copyValue } from "../core/copy-value.js";
import { spellingAt, valueAt } from "./sources.js";
import {
  TEXT_TYPES,
  booleanFromText,
  collectionFromJson,
  isBrokenJson,
  numberFromText,
  splitAtCommas,
} from "./text-types.js";

/** The things that one value can stand for. It takes that value's place in a list or an object. */
class Readings {
  readonly all: readonly unknown[];
  at = 0;

  constructor(readings: readonly unknown[]) {
    this.all = [...new Set(readings)].filter((reading) => reading !== undefined);
  }
}

function readingsOfText(text: string, lists: readonly unknown[] = []): unknown[] {
  const rare = [Date, BigInt].map((type) => TEXT_TYPES.get(type)!.parse(text));
  return [text, numberFromText(text), booleanFromText(text), ...lists, ...rare];
}

function collectionsIn(text: string, depth: number): unknown[] {
  const json = collectionFromJson(text);
  if (json) return [withReadings(json, undefined, depth)];
  if (isBrokenJson(text)) return [];
  const items = splitAtCommas(text);
  // A union objects to a list as a whole, so the items are also offered converted all at once.
  const converted = [items.map(numberFromText), items.map(booleanFromText)];
  return [
    items.map((item) => new Readings(readingsOfText(item))),
    ...converted.filter((list: unknown[]) => !list.includes(undefined)),
  ];
}

/** The value, with readings in place of each text, number and boolean in it. */
export function withReadings(value: unknown, spelling?: string, depth = 0): unknown {
  checkDepth(depth, "a setting");
  const part = (key: string): unknown =>
    withReadings(valueAt(value, key), spellingAt(value, key), depth + 1);
  if (Array.isArray(value)) return value.map((_, index) => part(`${index}`));
  if (isPlainObject(value)) {
    return Object.fromEntries(Object.keys(value).map((key) => [key, part(key)]));
  }
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") {
    return value;
  }
  const text = spelling ?? String(value);
  return new Readings([value, ...readingsOfText(text, collectionsIn(text, depth))]);
}

/** What `withReadings` gave, with a reading that is to be offered before its own. */
export function preferring(first: unknown, others: unknown): unknown {
  return new Readings([first, ...(others instanceof Readings ? others.all : [others])]);
}

/** The data, with the current reading in the place of each value that has several. */
export function currentReading(data: unknown): unknown {
  return copyValue(data, (part) =>
    part instanceof Readings ? currentReading(part.all[part.at]) : part,
  );
}

/** Moves on to the next reading at the path or, if there is none, at the nearest value above it. */
function advance(data: unknown, path: readonly string[], moved: Set<Readings>): boolean {
  if (!(data instanceof Readings)) {
    return path.length > 0 && advance(valueAt(data, path[0]!), path.slice(1), moved);
  }
  if (moved.has(data) || advance(data.all[data.at], path, moved)) return true;
  if (data.at === data.all.length - 1) return false;
  data.at++;
  moved.add(data);
  return true;
}

/** Reads all text under the path as the number or boolean that it spells. */
function convertAll(data: unknown, path: readonly string[]): void {
  if (data instanceof Readings) {
    const isNextScalar = ["number", "boolean"].includes(typeof data.all[1]);
    if (data.at === 0 && isNextScalar) data.at = 1;
    else convertAll(data.all[data.at], path);
  } else if (path.length > 0) {
    convertAll(valueAt(data, path[0]!), path.slice(1));
  } else if (Array.isArray(data) || isPlainObject(data)) {
    for (const part of Object.values(data)) convertAll(part, []);
  }
}

function pathsOf({ issues = [] }: SchemaResult): string[][] {
  return issues.map(issuePath);
}

/** Asks until no reading is left. Of the answers that object to the same places, the first counts. */
function askInTurn(data: unknown, ask: (value: unknown) => SchemaResult): SchemaResult {
  let answer = ask(currentReading(data));
  while (answer.issues) {
    const moved = new Set<Readings>();
    for (const path of pathsOf(answer)) advance(data, path, moved);
    if (moved.size === 0) break;
    const next = ask(currentReading(data));
    if (!next.issues || pathsOf(next).join("\n") !== pathsOf(answer).join("\n")) answer = next;
  }
  return answer;
}

/** The schema's answer for the first reading of the data that it accepts, or else its issues. */
export function chooseReadings(data: unknown, ask: (value: unknown) => SchemaResult): SchemaResult {
  const answer = askInTurn(data, ask);
  if (!answer.issues) return answer;
  // A union objects to an object as a whole, and does not say to which of its values.
  for (const path of pathsOf(answer)) convertAll(data, path);
  const converted = askInTurn(data, ask);
  return converted.issues ? answer : converted;
}
