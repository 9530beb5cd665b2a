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
