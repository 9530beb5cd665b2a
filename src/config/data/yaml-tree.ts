import { type Alias, type ParsedNode, type YAMLMap, isAlias, isScalar, isSeq } from "yaml";
import { MAX_ALIASES, MAX_BYTES, MAX_DEPTH, MAX_MARKS, limitExceeded, tooDeep } from "../limits.js";
import { type Problems, hasInvisibleSeparator, didYouMeanIfShort, syntaxFix } from "../problems.js";
import { type Source, flattenString } from "../source.js";
import {
  type DataNode,
  type Member,
  type ObjectNode,
  type ScalarNode,
  dropRepeatedKeys,
} from "./node.js";

/** An anchored node, and what each use of it adds to the file. */
interface Anchor {
  readonly node: DataNode;
  readonly aliases: number;
  readonly size: number;
  readonly values: number;
  readonly height: number;
}

/**
 * Turns the library's nodes into data nodes. An alias shares the node of its anchor, but counts
 * toward the limits as if it were written out.
 */
export class YamlTree {
  readonly #anchors = new Map<string, Anchor>();
  #aliases = 0;
  #addedSize = 0;
  #values = 0;
  #deepest = 0;
  readonly #hasInvisible: boolean;

  constructor(
    private readonly source: Source,
    private readonly problems: Problems,
    /**
     * The file holds settings: no message may show a value, and a likely misreading is an error.
     */
    private readonly isSecret: boolean,
  ) {
    this.#hasInvisible = /[\u00a0\u2000-\u202f\u3000]/.test(source.text);
  }

  /** The data node for a YAML node, which is `null` where a key at `offset` has no value. */
  convert(node: ParsedNode | null, offset: number, depth: number): DataNode {
    if (!node) return this.#emptyValue(offset);
    if (isAlias(node)) return this.#follow(node, depth);
    if (node.anchor === undefined) return this.#build(node, depth);
    const [aliases, addedSize, deepest] = [this.#aliases, this.#addedSize, this.#deepest];
    const values = this.#values;
    this.#anchors.delete(node.anchor);
    this.#deepest = depth - 1;
    const built = this.#build(node, depth);
    this.#anchors.set(node.anchor, {
      node: built,
      aliases: this.#aliases - aliases,
      size: node.range[1] - node.range[0] + this.#addedSize - addedSize,
      values: this.#values - values,
      height: this.#deepest - depth,
    });
    this.#deepest = Math.max(deepest, this.#deepest);
    return built;
  }

  #emptyValue(offset: number): ScalarNode {
    return { kind: "scalar", source: this.source, offset, value: null, text: "" };
  }

  #noteDepth(depth: number, offset: number): void {
    if (depth > MAX_DEPTH) throw tooDeep({ source: this.source, offset }, "Values");
    if (depth > this.#deepest) this.#deepest = depth;
  }

  #follow({ source: name, range: [offset] }: Alias.Parsed, depth: number): DataNode {
    const place = { source: this.source, offset };
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      const fix = `${didYouMeanIfShort(name, this.#anchors.keys())}An anchor must end before its alias.`;
      if (this.isSecret) {
        this.problems.add(
          place,
          "This alias has no anchor.",
          "Put text that starts with * in quotes.",
        );
      } else this.problems.add(place, `The alias *${name} has no anchor.`, fix);
      return { ...this.#emptyValue(offset), text: "null" };
    }
    this.#noteDepth(depth + anchor.height, offset);
    this.#aliases += anchor.aliases + 1;
    this.#addedSize += anchor.size;
    this.#values += anchor.values;
    const fits =
      this.source.text.length + this.#addedSize <= MAX_BYTES && this.#values <= MAX_MARKS;
    if (this.#aliases <= MAX_ALIASES && fits) return anchor.node;
    const problem =
      this.#aliases > MAX_ALIASES
        ? `The file expands more than ${MAX_ALIASES} aliases.`
        : `With its aliases written out, the file has more than 16 MB or ${MAX_MARKS} values.`;
    throw limitExceeded(place, problem, "Share values through a parent bean or a ref.");
  }

  #build(node: Exclude<ParsedNode, Alias.Parsed>, depth: number): DataNode {
    const { source } = this;
    const offset = node.range[0];
    this.#values++;
    if (isScalar(node)) {
      if (this.#hasInvisible && node.type === "PLAIN") this.#checkSpaces(node.source, offset);
      const value = node.value as ScalarNode["value"];
      const text = typeof value === "string" ? flattenString(value) : node.source;
      return { kind: "scalar", source, offset, value, text };
    }
    this.#noteDepth(depth, offset);
    if (!isSeq(node)) return this.#buildObject(node, depth);
    const items = node.items.map((item) => this.convert(item, offset, depth + 1));
    return { kind: "array", source, offset, items };
  }

  /** A no-break space is no space to YAML, so it turns a key or an item into text. */
  #checkSpaces(text: string, offset: number): void {
    const place = { source: this.source, offset };
    const before = this.source.text.slice(Math.max(0, offset - 300), offset);
    const startsLine = /(^|\n)[ -]*$/.test(before);
    if (!startsLine || !/^(-|[\w.-]+:)?[^\S \t\n]/.test(text) || !hasInvisibleSeparator(place)) {
      return;
    }
    const problem = "This is read as text, not as an indented key or an item.";
    const fix = "If it is meant as text, put it in quotes.";
    if (this.isSecret) this.problems.addSyntax(place, problem, fix);
    else this.problems.warn(place, problem, syntaxFix(place, fix));
  }

  #buildObject(map: YAMLMap.Parsed, depth: number): ObjectNode {
    const { source, problems } = this;
    const object: ObjectNode = { kind: "object", source, offset: map.range[0], members: [] };
    const merged: DataNode[] = [];
    for (const pair of map.items) {
      const key = this.convert(pair.key, object.offset, depth + 1);
      const { offset } = key;
      const node = this.convert(pair.value, offset, depth + 1);
      if (key.kind !== "scalar") {
        problems.add(key, "This key is not text.", "Put it in quotes.");
      } else if (key.text === "<<" && source.text[offset] === "<") {
        for (const base of node.kind === "array" ? node.items : [node]) merged.push(base);
      } else {
        const literal = key.value ?? key.text;
        object.members.push({ source, offset, key: key.text, literal, node });
      }
    }
    dropRepeatedKeys(object, problems);
    return merged.length === 0 ? object : this.#merge(merged, object);
  }

  /** YAML's `<<`: the object's own keys win, and then those of the earlier base. */
  #merge(bases: readonly DataNode[], object: ObjectNode): ObjectNode {
    const members = new Map<string, Member>();
    for (const base of bases) {
      if (base.kind === "object") {
        for (const member of base.members) {
          if (!members.has(member.key)) members.set(member.key, member);
        }
      } else {
        this.problems.add(base, "<< can merge only mappings.", "Give it an alias of a mapping.");
      }
    }
    for (const member of object.members) members.set(member.key, member);
    return { ...object, members: [...members.values()] };
  }
}
