import type { Class } from "../../core/annotation/class.js";
import { BeanwireError } from "../../core/errors/beanwire-error.js";
import { didYouMean } from "../../core/errors/nearest-name.js";
import { warnOnce } from "../../core/errors/warn-once.js";
import { holdsVariables } from "../../settings/sections.js";
import { type Entry, type Key, type Node, settingName } from "../../settings/settings-tree.js";

/** The error for a key that matches none of the `known` members. A factory's `type` is `Object`. */
export function unmatchedKey(
  node: Node,
  key: string,
  known: readonly string[],
  type: Class,
): BeanwireError {
  const subject = `The setting "${settingName(node.name, key)}"`;
  const [problem, fix] =
    type === Object
      ? ["matches no member of the factory", "name it in defaults, required or the schema"]
      : [`matches no writable property of ${type.name}`, "add a setter or an initialized field"];
  const advice = `${didYouMean(key, known)}Remove it, or ${fix}.`;
  return new BeanwireError("UNMATCHED_MEMBER", `${subject} ${problem}.`, advice);
}

/** `dbAdmin` in a file is a setting of its own, though it could be a part of `db`. */
function isOwnSetting({ key, isVariable }: Entry): boolean {
  return isVariable && key.name !== key.name.toUpperCase() && !holdsVariables(key.source);
}

/** Keeps track of the keys of a section that go nowhere. A variable may be offered to many places. */
export class UnplacedKeys {
  readonly #offered = new Set<Key>();
  readonly #placed = new Set<Key>();

  /** Notes keys that should find a place. */
  offer({ entries }: Node): void {
    for (const entry of entries) if (!isOwnSetting(entry)) this.#offered.add(entry.key);
  }

  /** Notes keys that were read, overridden or reported. */
  place({ entries }: Node): void {
    for (const { key } of entries) this.#placed.add(key);
  }

  /** Warns of the rest. `bean` names the outermost bean's class. */
  warn(bean: string): void {
    const paths = [...this.#offered].flatMap((key) => (this.#placed.has(key) ? [] : key.path));
    if (paths.length === 0) return;
    warnOnce(
      `fromSettings finds no place in ${bean} for ${[...new Set(paths)].join(", ")}. ` +
        'Correct the name, set the whole list or map as JSON, or pass unmatched: "skip".',
    );
  }
}
