import { BeanwireError } from "../core/errors/beanwire-error.js";
import { type Place, locate } from "./source.js";

/** The size of one file, and of a YAML file with its aliases written out. */
export const MAX_BYTES = 16 * 1024 * 1024;
/** The size of one YAML file. Its parser takes some 30 bytes for a character in quotes. */
export const MAX_YAML_BYTES = 8 * 1024 * 1024;
/** The characters of all files of one load. */
export const MAX_LOAD_CHARACTERS = 3 * MAX_BYTES;
/**
 * Marks of syntax, such as `<` or a comma, in one load. It also limits the values that YAML
 * aliases, or text with commas, expand to.
 */
export const MAX_MARKS = 1_000_000;
/** The same for YAML, whose parser keeps two trees. */
export const MAX_YAML_MARKS = 500_000;
/** Line ends and tabs in one file. Normalising each one allocates a string. */
export const MAX_LINE_ENDS_AND_TABS = 3_000_000;
/** Beans and values that the singletons of one load, or one prototype, are built from. */
export const MAX_BUILT = 1_000_000;
/** Names in one list of them, and characters in a profile expression. */
export const MAX_NAMES = 10_000;
/** Levels of elements, collections, imports, parents, inner beans or placeholders. */
export const MAX_DEPTH = 100;
/** Uses of YAML aliases in one file, counting those that an alias repeats. */
export const MAX_ALIASES = 10_000;
/** Values that the beans of one load take over from their parents. */
export const MAX_INHERITED = 1_000_000;

/** The fix for a file past a limit. Imports would not do, since a whole load has limits too. */
export const SPLIT_FILE = "Split it into several files, and load each with a call of its own.";

/** The error for a limit that was passed at the place. */
export function limitExceeded(place: Place, problem: string, fix: string): BeanwireError {
  return new BeanwireError("LIMIT_EXCEEDED", `${locate(place)}: ${problem}`, fix);
}

/** The error for a file that is too large. */
export function tooLarge(name: string): BeanwireError {
  return new BeanwireError("LIMIT_EXCEEDED", `${name} is larger than 16 MB.`, SPLIT_FILE);
}

const MOVE_OUT = "Flatten them: make a part a bean with an id, and refer to that.";

/** What can be nested, and how to nest it less. */
const FLATTENING = {
  Elements: MOVE_OUT,
  Values: MOVE_OUT,
  "Inner beans": MOVE_OUT,
  Imports: "Import the files side by side, from the first one.",
  Aliases: "Point each at the bean itself.",
  Parents: "Merge some of the parents.",
  Placeholders: "Write fewer of them inside each other.",
  "Profile expressions": "Write the expression with fewer parentheses.",
};

/** The error for `what` going too deep. */
export function tooDeep(place: Place, what: keyof typeof FLATTENING): BeanwireError {
  const problem = `${what} are nested more than ${MAX_DEPTH} levels deep.`;
  return limitExceeded(place, problem, FLATTENING[what]);
}
