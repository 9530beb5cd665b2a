// A program may load Beanwire more than once: a linked package brings its own copy, and a test
// runner resets its modules. What one copy records, the others must find.
import { BeanwireError } from "../errors/beanwire-error.js";

/** One loaded copy of Beanwire. */
export interface Copy {
  readonly version: string;
  /** Copies of one format work together. It rises when anything that they share changes shape. */
  readonly format: number;
}

const FORMAT = 1;

/** This copy. A test holds `version` equal to the package's. */
export const THIS_COPY: Copy = { version: "0.1.0", format: FORMAT };

/**
 * The one value of this name among all copies of this format; the first to ask makes it. With the
 * format `"any"` it is shared by every copy, which is how those that do not fit notice each other.
 *
 * @example
 * const undos = shared("undos", () => new WeakMap<object, Cleanup[]>());
 */
export function shared<T>(name: string, create: () => T, format: number | "any" = FORMAT): T {
  const key = Symbol.for(`beanwire.${format}.${name}`);
  const values = globalThis as Record<symbol, T>;
  values[key] ??= create();
  return values[key];
}

/** Refuses an annotation that was defined by a copy of another format. */
export function checkCopy({ name, copy }: { readonly name: string; readonly copy: Copy }): void {
  if (copy.format !== FORMAT) {
    throw new BeanwireError(
      "INVALID_ANNOTATION",
      `@${name} is from Beanwire ${copy.version}, not ${THIS_COPY.version}.`,
      "Use one copy.",
    );
  }
}
