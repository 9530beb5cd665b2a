// Loads wiring and settings files for the tests of their messages. Each gives the text of a Box.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { loadBeans } from "beanwire/config";
import { loadBeansFile } from "beanwire/config/node";
import { app, followWith } from "./follow.js";

export class Box {
  text;
  constructor(first = undefined, second = "") {
    this.text = second ? first + second : first;
  }
  static make() {
    return new Box("a");
  }
  getText() {
    return this.text;
  }
  copy() {
    return new Box(this.text);
  }
  open() {
    this.text = "a";
  }
}

export const box = (children = "", attributes = "", id = "box") =>
  `<bean id="${id}" class="Box" ${attributes}>${children}</bean>`;
export const holding = (value) => `<property name="text">${value}</property>`;
export const property = (value) => `<property name="text" value="${value}"/>`;
export const ref = (id) => `<property name="text" ref="${id}"/>`;
export const text = (value, attributes = "", id = "box") => box(property(value), attributes, id);
export const beans = (body, attributes = "") =>
  `<beans xmlns:p="http://www.springframework.org/schema/p" xmlns:c="http://www.springframework.org/schema/c"
    xmlns:util="http://www.springframework.org/schema/util"
    xmlns:context="http://www.springframework.org/schema/context" ${attributes}>${body}</beans>`;

/** A folder with these files, for as long as the test runs. Gives the path of a name in it. */
export function folderOf(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "beanwire-"));
  t.teardown(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries<any>(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name) => join(folder, name);
}

/**
 * `given` is the children of `<beans>`, or the options of the load with one of: `xml`, which is the
 * same; `content`, a whole file; `files`, of which the first is loaded from disk.
 */
export async function wired(given, t) {
  const { xml, content, files, settings, classes, classpath, prepare, read, ...rest } =
    typeof given === "string" ? ({ xml: given } as any) : given;
  const container = app({ settings: { name: "a", ...settings } });
  const options = { classes: { Box, ...classes }, ...rest };
  prepare?.(container);
  if (files) {
    const path = folderOf(t, files);
    if (classpath) options.classpath = path(classpath);
    await loadBeansFile(container, path(Object.keys(files)[0]), options);
  } else {
    loadBeans(container, content ?? beans(xml), options);
  }
  await container.start();
  return read ? read(container) : container.resolve<any>("box").text;
}

/** One of the `right` files, which gives another value than "a". */
export const giving = (value, file) => ({ [GIVES]: value, file });
const GIVES = Symbol();

/** Declares a test for each row: a wrong file, what is said of it, and a file for each way out. */
export function followRows(load, rows) {
  for (const [wrong, says, ...right] of rows) {
    const isOther = (one) => Object.hasOwn(Object(one), GIVES);
    followWith(load, {
      wrong,
      says,
      right: right.map((one) => (isOther(one) ? one.file : one)),
      each: right.map((one) => (isOther(one) ? one[GIVES] : "a")),
    });
  }
}
