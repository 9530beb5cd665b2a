/**
 * Classes as people write them. Given `value` for `member` (by default "ada" for `name`), a bean of
 * a shape ends with `seen` equal to it, unless the shape is `refused`. `wrong` is of another type.
 */
const shapes = {
  Field: { body: 'name = ""; get seen() { return this.name; }' },
  Accessor: { body: "seen?: string; set name(name: string) { this.seen = name; }" },
  Setter: { body: "seen?: string; setName(name: string) { this.seen = name; }" },
  OptionalParameter: { body: "seen?: string; setName(name?: string) { this.seen = name; }" },
  DefaultParameter: { body: 'seen?: string; setName(name = "none") { this.seen = name; }' },
  RestParameter: {
    body: "seen?: string; setName(...names: string[]) { this.seen = names.join(); }",
  },
  UnusedSecond: {
    body: "seen?: string; setName(name: string, notify?: boolean) { this.seen = name; }",
  },
  TestedSecond: {
    body: `seen?: string; private name = "";
      setName(name: string, loud?: boolean) { this.seen = loud ? name.toUpperCase() : name; }`,
  },
  HandedOnSecond: {
    body: `#name = ""; get seen() { return this.#name; } changed(silent?: boolean) {}
      setName(name: string, silent?: boolean) { this.#name = name; this.changed(silent); }`,
  },
  HandedOnSecondBesideField: {
    body: `private name = ""; seen?: string; changed(options: object) { this.seen = this.name; }
      setName(name: string, silent?: boolean) { this.name = name.trim(); this.changed({ silent }); }`,
  },
  FieldBesideTestedPair: {
    body: `header = ""; all = new Map<string, string>(); get seen() { return this.header; }
      setHeader(key: string, text: string) { if (text) this.all.set(key, text); else this.all.delete(key); }`,
    member: "header",
  },
  FieldBesideGuardedPair: {
    body: `name = ""; get seen() { return this.name; }
      setName(first: string, last: string) { if (!last) throw new Error(); this.name = first + last; }`,
  },
  FieldBesideStoredPair: {
    body: `name = ""; language = "en"; get seen() { return this.language && this.name; }
      setName(name: string, language: string) { this.name = name; this.language = language; }`,
  },
  FieldBesideJoinedPair: {
    body: `name = ""; get seen() { return this.name; }
      setName(first: string, last: string) { this.name = [first, last].join(" "); }`,
  },
  DefaultSecond: {
    body: 'seen?: string; setName(name: string, end = "") { this.seen = name + end; }',
  },
  RestSecond: {
    body: 'seen?: string; setName(name: string, ...more: string[]) { this.seen = name + more.join(""); }',
  },
  Overloads: {
    body: `seen?: string; setName(name: string): void; setName(first: string, last: string): void;
      setName(first: string, last?: string) { this.seen = last === undefined ? first : first + last; }`,
  },
  Fluent: { body: "seen?: string; setName(name: string) { this.seen = name; return this; }" },
  Async: {
    body: "seen?: string; async setName(name: string) { await 0; await 0; this.seen = name; }",
  },
  ArrowSetter: { body: "seen?: string; setName = (name: string) => { this.seen = name; };" },
  BoundSetter: {
    body: `seen?: string; constructor() { this.setName = this.setName.bind(this); }
      setName(name = "none") { this.seen = name; }`,
  },
  OneLetterPrefix: {
    body: "seen?: number; setXIndex(index: number) { this.seen = index; }",
    member: "xIndex",
    value: 2,
    wrong: "two",
  },
  Acronym: { body: "seen?: string; setURL(url: string) { this.seen = url; }", member: "URL" },
  WiderAccessor: {
    body: `seen = ""; get name(): string { return this.seen; }
      set name(name: string | string[]) { this.seen = String(name); }`,
  },
  OptionalConstructor: {
    body: `name = ""; constructor(init?: { name?: string }) { this.name = init?.name ?? ""; }
      get seen() { return this.name; }`,
    isInFiles: false,
  },
  Recursive: {
    body: 'name = ""; parent?: Recursive; children: Recursive[] = []; get seen() { return this.name; }',
  },
  FieldBesideCommand: {
    body: "done = true; setDone() { this.done = true; } get seen() { return this.done; }",
    member: "done",
    value: false,
    wrong: "no",
  },
  FieldBesideBoundCommand: {
    body: `done = true; constructor() { this.setDone = this.setDone.bind(this); }
      setDone() { this.done = true; } get seen() { return this.done; }`,
    member: "done",
    value: false,
    wrong: "no",
  },
  FieldBesideTwoParameters: {
    body: "size = 0; setSize(width: number, height: number) { this.size = width * height; } get seen() { return this.size; }",
    member: "size",
    value: 2,
    wrong: "two",
  },
  NoParameter: { body: "seen?: string; setName() { this.seen = 'called'; }", refused: true },
  TwoParameters: {
    body: "seen?: string; setName(first: string, last: string) { this.seen = first + last; }",
    refused: true,
  },
  Getter: { body: 'seen?: string; get name() { return ""; }', refused: true },
  Method: { body: "seen?: string; name(text: string) {}", refused: true },
};

/** Each shape, with its defaults filled in. */
export const rows = Object.entries(shapes).map(([type, shape]) => ({
  type,
  member: "name",
  value: "ada",
  wrong: 1,
  isInFiles: true,
  ...shape,
}));
