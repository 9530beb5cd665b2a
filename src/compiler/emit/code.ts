/** Lines of generated code. A comment has a line to itself, and no string spans two. */
export type Code = readonly string[];

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A string literal that holds the text, whatever is in it. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]|<(?=\/script|!--)/gi,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A name as the key of an object literal, or in an import. */
export function key(name: string): string {
  return IDENTIFIER.test(name) ? name : quote(name);
}

/** `object.name`. Brackets reach a `hidden` member, which a dot would not. */
export function property(object: string, name: string, hidden = false): string {
  return IDENTIFIER.test(name) && !hidden ? `${object}.${name}` : `${object}[${quote(name)}]`;
}

/** The body, indented between a first and a last line. */
export function block(first: string, body: Code, last: string): string[] {
  return [first, ...body.map((line) => `  ${line}`), last];
}

/** Hands out identifiers that differ from each other, and from those taken from the start. */
export class Names {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** An identifier as near to `wanted` as can be. */
  take(wanted: string): string {
    const stem = wanted.replace(/[^\w$]/g, "").replace(/^(?=\d|$)/, "_");
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    return name;
  }
}
