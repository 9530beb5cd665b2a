// The tree that JSON and YAML are both parsed into, so that one reader serves them.
import { type Problems, quote } from "../problems.js";
import { type Place, locate } from "../source.js";

/** A string, number, boolean or null. */
export interface ScalarNode extends Place {
  readonly kind: "scalar";
  readonly value: string | number | boolean | null;
  /** The string, or the number or boolean as it was spelled. */
  readonly text: string;
}

/** An array. */
export interface ArrayNode extends Place {
  readonly kind: "array";
  readonly items: DataNode[];
}

/** A key, at its place, and its value. */
export interface Member extends Place {
  readonly key: string;
  /** The value of a YAML key that is a number or a boolean. */
  readonly literal: string | number | boolean;
  readonly node: DataNode;
}

/** An object, with its members in the file's order. */
export interface ObjectNode extends Place {
  readonly kind: "object";
  readonly members: Member[];
}

/** Any value of a JSON or YAML file. */
export type DataNode = ScalarNode | ArrayNode | ObjectNode;

// Up to here, comparing every pair of keys is quicker than hashing them.
const FEW_MEMBERS = 8;

function hasRepeats(members: readonly Member[]): boolean {
  if (members.length > FEW_MEMBERS) return true;
  for (let i = 1; i < members.length; i++) {
    for (let j = 0; j < i; j++) if (members[i]!.key === members[j]!.key) return true;
  }
  return false;
}

/** Reports each key that stands twice, and keeps its first member only. */
export function dropRepeatedKeys({ members }: ObjectNode, problems: Problems): void {
  if (!hasRepeats(members)) return;
  const firsts = new Map<string, Member>();
  for (const member of members) {
    const first = firsts.get(member.key);
    if (first) {
      const problem = `${quote(member.key)} is a duplicate of the key at ${locate(first)}.`;
      problems.add(member, problem, "Rename or remove one of them.");
    } else {
      members[firsts.size] = member;
      firsts.set(member.key, member);
    }
  }
  members.length = firsts.size;
}
