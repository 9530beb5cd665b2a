import { CST, Lexer } from "yaml";
import { tooManyValues } from "../file-size.js";
import { MAX_YAML_MARKS } from "../limits.js";
import type { Source } from "../source.js";

const { DOCUMENT, FLOW_END, SCALAR, tokenType } = CST;

/** A lexeme that bears on a file's structure. */
export interface Token {
  readonly type: CST.TokenType | null;
  readonly text: string;
  readonly offset: number;
  readonly column: number;
  readonly startsLine: boolean;
}

/** Reads the tokens of a YAML file one by one, and refuses a file with too many marks of syntax. */
export class YamlTokens {
  /** The token that is next to be taken. */
  next: Token | undefined;
  /** Where the last token that was taken ends. */
  end = 0;
  readonly #lexemes: Iterator<string, void>;
  #offset = 0;
  #lineStart = 0;
  #startsLine = true;
  #marks = 0;

  constructor(private readonly source: Source) {
    this.#lexemes = new Lexer().lex(source.text);
    this.next = this.#read();
  }

  /** Takes the next token. */
  take(): Token | undefined {
    const token = this.next;
    if (token) this.end = token.offset + token.text.length;
    this.next = this.#read();
    return token;
  }

  /** Takes the next token if it has the type. */
  takeIf(type: Token["type"]): Token | undefined {
    return this.next?.type === type ? this.take() : undefined;
  }

  #read(): Token | undefined {
    for (let step; !(step = this.#lexemes.next()).done;) {
      const isPlain = step.value === SCALAR;
      if (step.value === DOCUMENT || step.value === FLOW_END) continue;
      const text = isPlain ? (this.#lexemes.next().value ?? "") : step.value;
      const type = isPlain ? "scalar" : text[0] === " " ? "space" : tokenType(text);
      const offset = this.#offset;
      const startsLine = this.#startsLine;
      const column = offset - this.#lineStart;
      this.#offset += text.length;
      if (type === "space" || type === "comment" || type === "directive-line") continue;
      // `checkSize` only estimates this count, and an invalid file can mislead it.
      if (!isPlain && type !== "block-scalar-header" && ++this.#marks > MAX_YAML_MARKS) {
        throw tooManyValues(this.source.name, "yaml");
      }
      const endsLine = type === "newline" || (isPlain && text.endsWith("\n"));
      if (endsLine) this.#lineStart = this.#offset;
      if (type === "tag") continue;
      // An empty block scalar takes no line of its own, so the next token still starts one.
      this.#startsLine = endsLine || (!text && startsLine);
      if (type !== "newline") return { type, text, offset, column, startsLine };
    }
    return undefined;
  }
}
