import { type Alias, type ParsedNode, type YAMLMap, isAlias, isScalar, isSeq } from "yaml";
import { MAX_ALIASES, MAX_BYTES, MAX_DEPTH, limitExceeded, tooDeep } from "../limits.js";
import { type Problems, nearestGiven } from "../problems.js";
import type { Source } from "../source.js";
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
  readonly height: number;
}

/** Turns the library's nodes into data nodes. An alias shares its anchor's, within the limits. */
export class YamlTree {
  readonly #anchors = new Map<string, Anchor>();
  #aliases = 0;
  #addedSize = 0;
  #deepest = 0;

  constructor(
    private readonly source: Source,
    private readonly problems: Problems,
  ) {}

  /** The data node for a YAML node, which is `null` where a key at `offset` has no value. */
  convert(node: ParsedNode | null, offset: number, depth: number): DataNode {
    if (!node) return this.#nothing(offset);
    if (isAlias(node)) return this.#follow(node, depth);
    if (node.anchor === undefined) return this.#build(node, depth);
    const [aliases, addedSize, deepest] = [this.#aliases, this.#addedSize, this.#deepest];
    this.#anchors.delete(node.anchor);
    this.#deepest = depth - 1;
    const built = this.#build(node, depth);
    this.#anchors.set(node.anchor, {
      node: built,
      aliases: this.#aliases - aliases,
      size: node.range[1] - node.range[0] + this.#addedSize - addedSize,
      height: this.#deepest - depth,
    });
    this.#deepest = Math.max(deepest, this.#deepest);
    return built;
  }

  #nothing(offset: number): ScalarNode {
    return { kind: "scalar", source: this.source, offset, value: null, text: "" };
  }

  #reach(depth: number, offset: number): void {
    if (depth > MAX_DEPTH) throw tooDeep({ source: this.source, offset }, "Values");
    if (depth > this.#deepest) this.#deepest = depth;
  }

  #follow({ source: name, range: [offset] }: Alias.Parsed, depth: number): DataNode {
    const place = { source: this.source, offset };
    const anchor = this.#anchors.get(name);
    if (!anchor) {
      const fix = `${nearestGiven(name, this.#anchors.keys())}An anchor must end before its alias.`;
      this.problems.add(place, `The alias *${name} has no anchor.`, fix);
      return { ...this.#nothing(offset), text: "null" };
    }
    this.#reach(depth + anchor.height, offset);
    this.#aliases += anchor.aliases + 1;
    this.#addedSize += anchor.size;
    if (this.#aliases <= MAX_ALIASES && this.source.text.length + this.#addedSize <= MAX_BYTES) {
      return anchor.node;
    }
    const problem =
      this.#aliases > MAX_ALIASES
        ? `The file expands more than ${MAX_ALIASES} aliases.`
        : "With its aliases written out, the file is larger than 16 MB.";
    throw limitExceeded(place, problem, "Share values through a parent bean or a ref.");
  }

  #build(node: Exclude<ParsedNode, Alias.Parsed>, depth: number): DataNode {
    const { source } = this;
    const offset = node.range[0];
    if (isScalar(node)) {
      const value = node.value as ScalarNode["value"];
      const text = typeof value === "string" ? value : node.source;
      return { kind: "scalar", source, offset, value, text };
    }
    this.#reach(depth, offset);
    if (!isSeq(node)) return this.#buildObject(node, depth);
    const items = node.items.map((item) => this.convert(item, offset, depth + 1));
    return { kind: "array", source, offset, items };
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
