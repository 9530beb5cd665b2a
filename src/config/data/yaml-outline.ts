// The YAML library takes seconds to parse a large file, and its lexer a fraction of that. So the
// limits are first checked on an outline: a rough tree made from the lexemes. No bean or setting is
// ever taken from it.
import { Alias, type ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { MAX_DEPTH, tooDeep } from "../limits.js";
import type { Source } from "../source.js";
import { type Token, YamlTokens } from "./yaml-tokens.js";

/** The file has syntax that an outline does not cover, or is not valid. */
class NoOutline extends Error {}

// The library's constructors are slow, so each node inherits its kind from one of these.
const KINDS = {
  alias: /* @__PURE__ */ new Alias(""),
  scalar: /* @__PURE__ */ new Scalar(null),
  map: /* @__PURE__ */ new YAMLMap(),
  list: /* @__PURE__ */ new YAMLSeq(),
};

const LITERAL = /^(true|false|null|0|[1-9]\d*)$/;

function isDocumentMark(token: Token | undefined): boolean {
  return token?.type === "doc-start" || token?.type === "doc-end";
}

function anchored(node: ParsedNode, anchor: Token | undefined): ParsedNode {
  if (anchor) node.anchor = anchor.text.slice(1);
  return node;
}

class Outline {
  constructor(
    private readonly source: Source,
    private readonly tokens: YamlTokens,
  ) {}

  documents(): ParsedNode[] {
    const { tokens } = this;
    const documents = [];
    while (tokens.next) {
      while (isDocumentMark(tokens.next)) tokens.take();
      const document = this.#block(-1, 1);
      if (document) documents.push(document);
      if (tokens.next && !isDocumentMark(tokens.next)) throw new NoOutline();
    }
    return documents;
  }

  /** A node that reaches from `start` to the last token taken. */
  #node<Kind extends keyof typeof KINDS>(kind: Kind, start: Token): (typeof KINDS)[Kind] {
    const node = Object.create(KINDS[kind]) as (typeof KINDS)[Kind];
    node.range = [start.offset, this.tokens.end, this.tokens.end];
    return node;
  }

  #collection(kind: "map" | "list", start: Token, items: unknown[]): ParsedNode {
    const node = this.#node(kind, start);
    // An array grown by `push` has spare capacity, and a copy has none.
    node.items = items.slice();
    return node as ParsedNode;
  }

  #checkDepth(depth: number, { offset }: Token): void {
    if (depth > MAX_DEPTH) throw tooDeep({ source: this.source, offset }, "Values");
  }

  #isAt(column: number): boolean {
    const { next } = this.tokens;
    return !!next?.startsLine && next.column === column && !isDocumentMark(next);
  }

  /**
   * The value after a key or dash in the column `outer`. A key's list may start in that column too.
   */
  #block(outer: number, depth: number, isOfKey = false): ParsedNode | null {
    const { tokens } = this;
    const anchor = this.#isAt(outer) ? undefined : tokens.takeIf("anchor");
    const start = tokens.next;
    if (!start || isDocumentMark(start)) return null;
    const isList = start.type === "seq-item-ind";
    if (start.startsLine && start.column <= outer - Number(isList && isOfKey)) return null;
    if (isList) return anchored(this.#blockList(start, depth), anchor);
    const first = this.#flow(depth);
    if (tokens.next?.type !== "map-value-ind") return anchored(first, anchor);
    if (!start.startsLine && (anchor || isOfKey)) throw new NoOutline();
    return anchored(this.#blockMap(first, start, depth), anchor);
  }

  #blockList(start: Token, depth: number): ParsedNode {
    this.#checkDepth(depth, start);
    const items = [];
    do {
      this.tokens.take();
      items.push(this.#block(start.column, depth + 1));
    } while (this.#isAt(start.column) && this.tokens.next!.type === "seq-item-ind");
    return this.#collection("list", start, items);
  }

  #blockMap(firstKey: ParsedNode, start: Token, depth: number): ParsedNode {
    this.#checkDepth(depth, start);
    const pairs = [];
    for (let key = firstKey; ; key = this.#flow(depth + 1)) {
      if (!this.tokens.takeIf("map-value-ind")) throw new NoOutline();
      pairs.push({ key, value: this.#block(start.column, depth + 1, true) });
      if (!this.#isAt(start.column)) return this.#collection("map", start, pairs);
    }
  }

  /** A scalar, an alias, or a collection in brackets. */
  #flow(depth: number): ParsedNode {
    const anchor = this.tokens.takeIf("anchor");
    const start = this.tokens.take();
    if (!start) throw new NoOutline();
    const isCollection = start.type === "flow-seq-start" || start.type === "flow-map-start";
    return anchored(isCollection ? this.#inBrackets(start, depth) : this.#leaf(start), anchor);
  }

  #inBrackets(start: Token, depth: number): ParsedNode {
    this.#checkDepth(depth, start);
    const { tokens } = this;
    const isList = start.type === "flow-seq-start";
    const end = isList ? "flow-seq-end" : "flow-map-end";
    const items: unknown[] = [];
    while (!tokens.takeIf(end)) {
      const item = this.#flow(depth + 1);
      const pair = tokens.takeIf("map-value-ind") && { key: item, value: this.#flow(depth + 1) };
      if (isList) items.push(pair ? this.#collection("map", start, [pair]) : item);
      else items.push(pair ?? { key: item, value: null });
      if (!tokens.takeIf("comma") && tokens.next?.type !== end) throw new NoOutline();
    }
    return this.#collection(isList ? "list" : "map", start, items);
  }

  #leaf(start: Token): ParsedNode {
    const { type, text } = start;
    if (type === "alias") {
      return Object.assign(this.#node("alias", start), { source: text.slice(1) }) as ParsedNode;
    }
    const isPlain = type === "scalar";
    if (!isPlain && !type?.includes("scalar")) throw new NoOutline();
    const block = type === "block-scalar-header" ? this.tokens.takeIf("scalar") : undefined;
    const node = this.#node("scalar", start) as Scalar;
    node.source = isPlain ? text : (block?.text.trim() ?? text.slice(1, -1));
    node.value = isPlain && LITERAL.test(text) ? JSON.parse(text) : node.source;
    return node as ParsedNode;
  }
}

/** The documents' structure, with text left undecoded. Empty if the syntax is not covered here. */
export function outlineOf(source: Source): ParsedNode[] {
  const tokens = new YamlTokens(source);
  try {
    return new Outline(source, tokens).documents();
  } catch (error) {
    if (!(error instanceof NoOutline)) throw error;
    // Reading the remaining tokens still checks the limit on their number.
    while (tokens.take());
    return [];
  }
}
