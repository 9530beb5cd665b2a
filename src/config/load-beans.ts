import type { Container } from "../container/container.js";
import { Load } from "./load.js";
import { type WiringOptions, invalidCall } from "./options.js";
import { readFile } from "./read-file.js";

/** The options of {@link loadBeans}. */
export interface LoadBeansOptions extends WiringOptions {
  /** What messages call the file. Its extension, if it has one, tells the format. */
  readonly fileName?: string;
}

function contentOf(file: unknown): string | Uint8Array {
  if (typeof file === "string") {
    if (!/^[^\s<>{}#]+\.(xml|jsonc?|ya?ml)$/i.test(file)) return file;
    const fix = 'Use loadBeansFile from "beanwire/config/node", or read the file first.';
    throw invalidCall("loadBeans takes a file's content, and was given its path.", fix);
  }
  if (ArrayBuffer.isView(file)) {
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  }
  // An ArrayBuffer of another realm, such as a test runner's, is no instance of this one's class.
  const isBuffer = Object.prototype.toString.call(file) === "[object ArrayBuffer]";
  if (isBuffer) return new Uint8Array(file as ArrayBuffer);
  const fix = "Pass a string or bytes; for an object, pass JSON.stringify(object).";
  throw invalidCall("loadBeans was not given a file's content.", fix);
}

/**
 * Registers the beans of an XML, JSON or YAML file, given as text or as bytes. If there is any
 * problem, it throws `INVALID_CONFIG` and registers nothing.
 *
 * Text is not trimmed, except in `<prop>`. In a `<util:list>` or its like with no `value-type` it
 * stays text, and a property of another type gets a converted copy. Java's `char` is `string`;
 * `int`, `long`, `short` and `byte` are `integer`; `double` and `float` are `number`; `BigInteger`
 * is `bigint`; `Pattern` is `regexp`. Bytes that do not fit their encoding are an error.
 *
 * It throws `LIMIT_EXCEEDED` past any of these:
 *
 * - 16 MB in a file, with its YAML aliases written out; 8 MB of YAML as written.
 * - 48 MB in a load, with YAML counted four times.
 * - 1,000,000 marks in a load, with YAML's counted twice. A mark is a tag or attribute in XML,
 *   punctuation in JSON, and in YAML a line end too. A bean with five values has some 25.
 * - 3,000,000 line ends, tabs and escapes in a load.
 * - 100 levels of any nesting.
 * - 10,000 uses of YAML aliases, names in a list, or characters in a profile.
 * - 1,000,000 values inherited, aliased, split from text, or built from inner beans and prototypes.
 *
 * @example
 * loadBeans(container, '<beans><bean id="mailer" class="SmtpMailer"/></beans>', {
 *   classes: { SmtpMailer },
 * });
 */
export function loadBeans(
  container: Container,
  content: string | Uint8Array | ArrayBuffer,
  options: LoadBeansOptions,
): void {
  const name = options?.fileName ?? "beans";
  const load = new Load(container, name, options);
  const { format, encoding } = options;
  load.register(readFile({ name, content: contentOf(content), format, encoding }, load.problems));
}
