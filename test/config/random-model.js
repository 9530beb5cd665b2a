// Random wirings. Each value is made three ways at once: as XML, as data, and as the expected result.
import fc from "fast-check";
import { Box } from "./fixtures/classes.js";

const escapeXml = (text) => text.replace(/[&<>"\t\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);
const escapePlaceholders = (text) => text.replace(/(\\*)([$#]\{)/g, "$1$1\\$2");
const unit = fc.constantFrom(..."ab1 .:#$\\{}<&\"'\n-é漢😀", "${", "true");
const texts = fc.string({ unit, maxLength: 6 });

function scalar(value) {
  const data = typeof value === "string" ? escapePlaceholders(value) : value;
  return { xml: `<value type="${typeof value}">${escapeXml(String(data))}</value>`, data, value };
}

function list(kind, items) {
  const values = items.map(({ value }) => value);
  return {
    xml: `<${kind}>${items.map(({ xml }) => xml).join("")}</${kind}>`,
    data: { [kind]: items.map(({ data }) => data) },
    value: kind === "set" ? new Set(values) : values,
  };
}

function map(kind, entries) {
  const column = (key) => Object.entries(entries).map(([name, item]) => [name, item[key]]);
  const children = column("xml").map(([key, xml]) => `<entry key="${key}">${xml}</entry>`);
  return {
    xml: `<${kind}>${children.join("")}</${kind}>`,
    data: { [kind]: Object.fromEntries(column("data")) },
    value: kind === "map" ? new Map(column("value")) : Object.fromEntries(column("value")),
  };
}

function bean({ args, properties }, inherited = {}) {
  const column = (key) => Object.entries(properties).map(([name, item]) => [name, item[key]]);
  const body = [
    ...args.map(({ xml }, index) => `<constructor-arg index="${index}">${xml}</constructor-arg>`),
    ...column("xml").map(([name, xml]) => `<property name="${name}">${xml}</property>`),
  ];
  const box = Object.assign(new Box(...(inherited.args ?? [])), {
    value: inherited.value,
    other: inherited.other,
  });
  Object.assign(
    box.args,
    args.map(({ value }) => value),
  );
  return {
    body: body.join(""),
    data: { args: args.map(({ data }) => data), properties: Object.fromEntries(column("data")) },
    value: Object.assign(box, Object.fromEntries(column("value"))),
  };
}

function innerBean(inputs) {
  const { body, data, value } = bean(inputs);
  return {
    xml: `<bean class="Box">${body}</bean>`,
    data: { bean: { class: "Box", ...data } },
    value,
  };
}

function inputsFor(earlier) {
  const refs = earlier.map(({ id, expected }) => ({
    xml: `<ref bean="${id}"/>`,
    data: { ref: id },
    value: expected,
  }));
  const numbers = fc.integer().map((number) => number / 8);
  const leaf = fc.oneof(
    fc.oneof(texts, numbers, fc.boolean()).map(scalar),
    fc.constantFrom({ xml: "<null/>", data: null, value: null }, ...refs),
  );
  return fc.letrec((tie) => {
    const value = tie("value");
    const keyed = (...keys) => fc.dictionary(fc.constantFrom(...keys), value, { maxKeys: 2 });
    return {
      value: fc.oneof(
        { maxDepth: 2 },
        leaf,
        fc.array(value, { maxLength: 3 }).map((items) => list("list", items)),
        fc
          .array(fc.oneof(texts, numbers).map(scalar), { maxLength: 3 })
          .map((items) => list("set", items)),
        fc
          .tuple(fc.constantFrom("map", "object"), keyed("a", "ref", "é"))
          .map((pair) => map(...pair)),
        tie("inputs").map(innerBean),
      ),
      inputs: fc.record({
        args: fc.array(value, { maxLength: 2 }),
        properties: keyed("value", "other"),
      }),
    };
  }).inputs;
}

function withOneMore(earlier) {
  const parents = fc.constantFrom(undefined, ...earlier);
  return fc.tuple(inputsFor(earlier), parents, fc.boolean()).map(([inputs, parent, prototype]) => {
    const { body, data, value } = bean(inputs, parent?.expected);
    const id = `bean${earlier.length}`;
    const origin = parent ? { parent: parent.id } : { class: "Box" };
    const attributes = { ...origin, scope: prototype ? "prototype" : "singleton" };
    return [...earlier, { id, attributes, body, data, prototype, expected: value }];
  });
}

/** Lists of beans, of which each may refer to or inherit from those before it. */
export const models = withOneMore([]).chain(withOneMore).chain(withOneMore).chain(withOneMore);

/** The model as an XML file. */
export function asXml(model) {
  const beans = model.map(({ id, attributes, body }) => {
    const pairs = Object.entries({ id, ...attributes }).map(
      ([name, value]) => `${name}="${value}"`,
    );
    return `<bean ${pairs.join(" ")}>${body}</bean>`;
  });
  return `<beans>${beans.join("\n")}</beans>`;
}

/** The model as the data of a JSON or YAML file. */
export function asData(model) {
  const beans = model.map(({ id, attributes, data }) => [id, { ...attributes, ...data }]);
  return JSON.parse(JSON.stringify({ beans: Object.fromEntries(beans) }));
}
