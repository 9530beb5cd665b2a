import { warnOnce } from "../../core/errors/warn-once.js";
import { holdsVariables } from "../../settings/sections.js";
import type { Entry, Key, Node } from "../../settings/settings-tree.js";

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
