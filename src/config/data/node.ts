// The tree that JSON and YAML are both parsed into, so that one reader serves them.
import { type Problems, quote } from "../problems.js";
import { repeatsIn } from "../repeats.js";
import { type Place, locate } from "../source.js";

/** A string, number, boolean or null. */
export interface ScalarNode extends Place {
  readonly kind: "scalar";
  readonly value: string | number | boolean | null;
  /** The string, or the number or boolean as it was spelled. */
  readonly text: string;
}

/** An array. */
interface ArrayNode extends Place {
  readonly kind: "array";
  readonly items: DataNode[];
}

/** One entry of an object. Its place is that of the key. */
export interface Member extends Place {
  readonly key: string;
  /** The key as YAML types it: `1` and `true` are a number and a boolean there. */
  readonly literal: string | number | boolean;
  readonly node: DataNode;
}

/** An object, with its members in the file's order. */
export interface ObjectNode extends Place {
  readonly kind: "object";
  members: Member[];
}

/** Any value of a JSON or YAML file. */
export type DataNode = ScalarNode | ArrayNode | ObjectNode;

const keyOf = ({ key }: Member): string => key;

/** Reports each key that stands twice, and keeps its first member only. */
export function dropRepeatedKeys(object: ObjectNode, problems: Problems): void {
  const repeats = repeatsIn(object.members, keyOf);
  if (repeats.length === 0) return;
  for (const [first, repeat] of repeats) {
    const problem = `${quote(first.key)} is a duplicate of the key at ${locate(first)}.`;
    problems.add(repeat, problem, "Rename or remove one of them.");
  }
  const dropped = new Set(repeats.map(([, repeat]) => repeat));
  object.members = object.members.filter((member) => !dropped.has(member));
}
