import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { decode } from "../decode.js";
import { checkSize, marksIn } from "../file-size.js";
import {
  MAX_LINE_ENDS_AND_TABS,
  MAX_LOAD_CHARACTERS,
  MAX_MARKS,
  MAX_YAML_MARKS,
} from "../limits.js";
import { Problems } from "../problems.js";
import { type RawFile, formatOf } from "../read-file.js";
import { Source } from "../source.js";

type Format = Parameters<typeof marksIn>[1];

/** Counts the line ends, tabs and escapes. A parser allocates a string at each. */
function piecesIn(text: string, format: Format): number {
  const pieces = format === "xml" ? /[\n\t&]/g : /[\n\t\\]/g;
  let count = 0;
  while (count <= MAX_LINE_ENDS_AND_TABS && pieces.test(text)) count++;
  return count;
}

/** Adds up the files of one load before they are parsed, since all of them stay in memory. */
export class LoadSize {
  readonly #uncounted: [Source, Format][] = [];
  #files = 0;
  #characters = 0;
  #marks = 0;
  #pieces = 0;

  constructor(private readonly rootName: string) {}

  /** Refuses the load if this file takes it past a limit. */
  add(file: RawFile): void {
    // A file that cannot be decoded is reported where it is read.
    const source = decode(file.name, file.content, file.encoding, new Problems(file.name));
    if (source) this.#addText(source, file.format ?? formatOf(source));
  }

  /** The same for a `.properties` file, whose marks are the same bytes in any encoding. */
  addProperties(name: string, content: Buffer): void {
    this.#addText(new Source(name, content.toString("latin1")), "properties");
  }

  /** The limit that the files so far are past, in words. */
  #excess(): string | undefined {
    if (this.#pieces > MAX_LINE_ENDS_AND_TABS) {
      return `${MAX_LINE_ENDS_AND_TABS} line ends, tabs and escapes`;
    }
    if (this.#marks > MAX_MARKS) return `${MAX_MARKS} marks of syntax (those of YAML count twice)`;
    return this.#characters > MAX_LOAD_CHARACTERS ? "48 MB (YAML counts four times)" : undefined;
  }

  #addText(source: Source, format: Format): void {
    this.#uncounted.push([source, format]);
    this.#characters += source.text.length * (format === "yaml" ? 4 : 1);
    this.#files++;
    // The limits for one file cover the first, so counting starts once there is a second.
    if (this.#files === 1) return;
    checkSize(source, format);
    for (const [each, kind] of this.#uncounted.splice(0)) {
      this.#marks += marksIn(each.text, kind) * (kind === "yaml" ? MAX_MARKS / MAX_YAML_MARKS : 1);
      this.#pieces += piecesIn(each.text, kind);
    }
    const excess = this.#excess();
    if (!excess) return;
    throw new BeanwireError(
      "LIMIT_EXCEEDED",
      `With ${source.name}, the files that ${this.rootName} loads have more than ${excess}.`,
      "Load some of them with a call of their own, and give the process the memory for all.",
    );
  }
}
