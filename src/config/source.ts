/** The text of one wiring file, with `\n` line ends. */
export class Source {
  #lineStarts: number[] | undefined;

  constructor(
    /** What messages call the file. */
    readonly name: string,
    readonly text: string,
  ) {}

  /** `file:line:column` of an offset. */
  locate(offset: number): string {
    this.#lineStarts ??= lineStartsOf(this.text);
    const starts = this.#lineStarts;
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return `${this.name}:${low + 1}:${offset - starts[low]! + 1}`;
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) {
    starts.push(end + 1);
  }
  return starts;
}

/**
 * V8 keeps a concatenated string as a tree of its pieces until something searches it. This does so,
 * to free that memory. Up to 12 characters, V8 copies anyway.
 */
export function flattenString(text: string): string {
  if (text.length > 12) /\0/.test(text);
  return text;
}

/** Where something stands in a file. */
export interface Place {
  readonly source: Source;
  readonly offset: number;
  /** An attribute of the XML element at `offset`. The parser gives attributes no position. */
  readonly attribute?: string | undefined;
}

/** The offset of the place, or of its attribute. */
export function offsetOf({ source, offset, attribute }: Place): number {
  if (attribute === undefined) return offset;
  const attributes = /(?:<\S+)?\s+(([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*'))/gy;
  attributes.lastIndex = offset;
  for (const { 0: matched, 1: written, 2: name, index } of source.text.matchAll(attributes)) {
    if (name === attribute) return index + matched.length - written!.length;
  }
  return offset;
}

/** `file:line:column`, as editors and terminals link it. */
export function locate(place: Place): string {
  return place.source.locate(offsetOf(place));
}
