// Mistakes that a released program may have, and that are therefore explained, not refused.
import { didYouMean } from "../errors/nearest-name.js";

const warned = /* @__PURE__ */ new Set<string>();

/** Warns, unless the same has been said before. */
export function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(message);
  warned.add(message);
}

/** Warns of each option whose name is not among `known`. */
export function warnOfUnknownOptions(where: string, options: object, known: string[]): void {
  for (const name in options) {
    if (known.includes(name)) continue;
    warnOnce(
      `${where} has no option "${name}". ${didYouMean(name, known)}Use ${known.join(", ")}.`,
    );
  }
}
