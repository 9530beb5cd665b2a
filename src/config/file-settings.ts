import type { FoundSetting } from "../settings/find-setting.js";
import { findSettingFor } from "../settings/indexed-list.js";
import { listingOnce } from "../settings/key-index.js";
import { type SettingsSource, fromTextFormat } from "../settings/sources.js";
import { scalarText } from "../settings/text-types.js";
import { MAX_BYTES, MAX_DEPTH, limitExceeded } from "./limits.js";
import type { PlaceholderSource } from "./model.js";
import { Placeholders, type SettingsReader } from "./placeholders.js";
import { Problems, quote } from "./problems.js";
import type { Place } from "./source.js";

/** An entry whose text names other settings, as `logs=${home}/logs` does. */
class Template {
  result: { text: string | undefined } | undefined;

  constructor(
    readonly key: string,
    readonly text: string,
    readonly place: Place,
  ) {}
}

interface AddedFile {
  readonly element: PlaceholderSource;
  /** As they are written. */
  readonly entries: Readonly<Record<string, unknown>>;
  readonly source: Record<string, unknown>;
}

/** For a file's source that was filled in anew for a test, the application's. */
const originals = new WeakMap<SettingsSource, SettingsSource>();

function isSameSource(one: SettingsSource, other: SettingsSource): boolean {
  return (originals.get(one) ?? one) === (originals.get(other) ?? other);
}

function sourceOf(
  { files }: PlaceholderSource,
  entries: AddedFile["entries"],
): AddedFile["source"] {
  const { place } = files.locations[0]!;
  const pairs = Object.entries(entries).map(([key, value]): [string, unknown] => {
    const isTemplate = typeof value === "string" && value.includes("${");
    return [key, isTemplate ? new Template(key, value, place) : value];
  });
  const source = Object.fromEntries(pairs);
  fromTextFormat(source, "properties");
  return source;
}

/** The container's settings, and those that `<context:property-placeholder>` adds to them. */
export class FileSettings {
  readonly #added: AddedFile[] = [];
  readonly #indexOf = listingOnce();
  /** The entries that are being filled in, each for the one before it. */
  readonly #filling: Template[] = [];
  #expandedSize = 0;
  /** All sources, of which a later one wins. */
  sources: readonly SettingsSource[];

  constructor(
    private readonly given: readonly SettingsSource[],
    private readonly problems: Problems,
    /** A test's own settings, which win over all others. */
    private readonly overrides: readonly SettingsSource[] = [],
  ) {
    this.sources = [...given, ...overrides];
  }

  /** Whether any file has added to the container's settings. */
  get hasFiles(): boolean {
    return this.#added.length > 0;
  }

  /** Whether an element that has added a file has this attribute on. */
  has(attribute: "trimsValues" | "ignoresUnresolvable"): boolean {
    return this.#added.some(({ element }) => element[attribute]);
  }

  /** Adds the entries of one of the element's files. */
  add(element: PlaceholderSource, entries: Readonly<Record<string, unknown>>): void {
    // As in Spring, an element's last file wins, and of several elements the first.
    const after = this.#added.findLastIndex((each) => each.element === element);
    this.#added.splice(after + 1, 0, { element, entries, source: sourceOf(element, entries) });
    this.#arrange();
  }

  /** The same files for a test's container, whose sources are the application's and its own. */
  forTest(
    test: readonly SettingsSource[],
    app: readonly SettingsSource[],
    problems: Problems,
  ): FileSettings {
    const own = test.filter((source) => !app.some((other) => isSameSource(source, other)));
    const given = this.given.map(
      (source) => test.find((one) => isSameSource(one, source)) ?? source,
    );
    const copy = new FileSettings(given, problems, own);
    for (const file of this.#added) {
      const source = sourceOf(file.element, file.entries);
      originals.set(source, file.source);
      copy.#added.push({ ...file, source });
    }
    copy.#arrange();
    return copy;
  }

  /** The sources of a test's container, with these files in place of the application's. */
  replacingOriginals(test: readonly SettingsSource[]): SettingsSource[] {
    return test.map(
      (one) => this.#added.find(({ source }) => isSameSource(source, one))?.source ?? one,
    );
  }

  #arrange(): void {
    const sorted = [...this.#added].sort((a, b) => b.element.order - a.element.order);
    const sourcesWhere = (overrides: boolean): SettingsSource[] =>
      sorted.filter((each) => each.element.overrides === overrides).map((each) => each.source);
    this.sources = [
      ...sourcesWhere(false),
      ...this.given,
      ...sourcesWhere(true),
      ...this.overrides,
    ];
  }

  /** Fills in the entries that name other settings, once all files are there. */
  fillTemplates(): void {
    for (const { source } of this.#added) {
      for (const [key, value] of Object.entries(source)) source[key] = this.#filledIn(value);
    }
  }

  /** The setting, from the container or from the files so far. */
  find(name: string): FoundSetting | undefined {
    const found = findSettingFor(this.sources, name, {}, this.#indexOf);
    return found && { ...found, value: this.#filledIn(found.value) };
  }

  /** A value as a source holds it, filled in if it is such an entry. */
  #filledIn(value: unknown): unknown {
    if (!(value instanceof Template)) return value;
    if (value.result || this.#filling.includes(value)) return value.result?.text;
    this.#filling.push(value);
    const text = this.#fill(value);
    this.#filling.pop();
    value.result = { text };
    // Only a warning: Spring fails only when the entry is used, and files hold many unused ones.
    if (text === undefined) {
      const problem = `The entry ${quote(value.key)} is left out: it names a setting that is missing, or itself.`;
      this.problems.warn(value.place, problem, "Add that setting, or write ${name:default}.");
    }
    return text;
  }

  #fill({ key, text, place }: Template): string | undefined {
    if (this.#filling.length > MAX_DEPTH || this.#expandedSize > MAX_BYTES) {
      const problem = "The placeholders in these files go past 100 levels or 16 MB.";
      throw limitExceeded(place, problem, "Write the values out.");
    }
    const reader: SettingsReader = { read: (name) => this.#textOf(name), hint: () => "" };
    // These problems are not shown, since they would quote parts of the entry.
    const expanded = new Placeholders(reader, new Problems(key), "properties").expand(text, place);
    const filled = expanded?.value as string | undefined;
    this.#expandedSize += filled?.length ?? 0;
    return filled;
  }

  #textOf(name: string): { value: string | undefined } {
    const found = this.find(name);
    return { value: found?.spelling ?? scalarText(found?.value) };
  }
}
