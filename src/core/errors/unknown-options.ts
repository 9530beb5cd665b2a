// An unknown option is only warned of: refusing it would break programs that work today.
import { didYouMean } from "./nearest-name.js";
import { warnOnce } from "./warn-once.js";

/** Warns of each option whose name is not among `known`. */
export function warnOfUnknownOptions(where: string, options: object, known: string[]): void {
  for (const name in options) {
    if (known.includes(name)) continue;
    warnOnce(
      `${where} has no option "${name}". ${didYouMean(name, known)}Use ${known.join(", ")}.`,
    );
  }
}
