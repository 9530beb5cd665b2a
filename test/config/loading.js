import { readFileSync } from "node:fs";
import { BeanwireError, Container } from "beanwire";
import { loadBeans } from "beanwire/config";
import { classes } from "./fixtures/classes.js";

/** The text of a fixture. */
export function fixture(name) {
  return readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
}

/** A new container with the content loaded. `settings` go to it, other options to the loader. */
export function load(content, { settings, container = new Container({ settings }), ...rest } = {}) {
  loadBeans(container, content, { ...rest, classes: { ...classes, ...rest.classes } });
  return container;
}

/** The same for the children of `<beans>`. */
export function loadXml(body, options) {
  return load(`<beans>${body}</beans>`, options);
}

/** The bean of this class that has these children. */
export function beanOf(type, body, options) {
  return loadXml(`<bean id="it" class="${type}">${body}</bean>`, options).resolve("it");
}

/** Asserts that `action` throws or rejects with the code, and a message that holds every part. */
export async function failsWith(t, code, action, ...parts) {
  const error = await t.throwsAsync(async () => action(), { instanceOf: BeanwireError, code });
  for (const part of parts) {
    t.true(error.message.includes(part), `"${part}" is missing from:\n${error.message}`);
  }
  return error;
}

/** The same for `INVALID_CONFIG`. */
export function refuses(t, action, ...parts) {
  return failsWith(t, "INVALID_CONFIG", action, ...parts);
}

/** The `file:line:column` of each problem in the error. */
export function placesOf(error) {
  return error.errors.map(({ message }) => message.slice(0, message.indexOf(": ")));
}

/** What `action` prints with `console.warn`. For serial tests. */
export async function warningsOf(action) {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
