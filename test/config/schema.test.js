import { readFileSync } from "node:fs";
import test from "ava";
import jsonc from "jsonc-parser";
import { parse } from "yaml";
import { fixture, load, refuses } from "./loading.js";
import { schema, validate } from "./schema.js";

const withValue = (value) => ({ beans: { a: { class: "Box", properties: { value } } } });

test("the schema accepts the fixtures and the example", (t) => {
  const example = new URL("../../examples/wiring/development.yaml", import.meta.url);
  t.deepEqual(validate(jsonc.parse(fixture("shop.jsonc"))), []);
  t.deepEqual(validate(parse(fixture("shop.yaml"))), []);
  t.deepEqual(validate(parse(readFileSync(example, "utf8"))), []);
});

test("the schema and the loader know the same keys", async (t) => {
  const { block, bean } = schema.definitions;
  const cases = [
    [{ zzz: 1 }, schema],
    [{ profiles: { a: { zzz: 1 } } }, block],
    [{ defaults: { zzz: 1 } }, block.properties.defaults],
    [{ beans: { a: { zzz: 1 } } }, bean],
    ...schema.definitions.value.anyOf
      .filter(({ required }) => required)
      .map((form) => [withValue({ [form.required[0]]: null, zzz: 1 }), form]),
  ];
  for (const [data, { properties }] of cases) {
    const { message } = await refuses(t, () => load(JSON.stringify(data)));
    const known = /It takes (.*)\./.exec(message)[1].split(", ");
    t.deepEqual(known.sort(), Object.keys(properties).sort());
  }
});

test("the schema and the loader refuse the same shapes", async (t) => {
  const files = [
    [],
    { beans: "a" },
    { beans: { a: "Box" } },
    { beans: { a: { id: "b", class: "Box" } } },
    { beans: { a: { class: "" } } },
    { beans: { a: { class: "Box", scope: "session" } } },
    { beans: { a: { class: "Box", lazyInit: "maybe" } } },
    { beans: { a: { class: "Box", args: { host: 1 } } } },
    { beans: { a: { class: "Box", args: "x" } } },
    { aliases: ["a"] },
    withValue({}),
    withValue({ retries: 3 }),
    withValue({ ref: "a", value: 1 }),
    withValue({ list: "a" }),
    withValue({ props: { a: [] } }),
    withValue({ map: [{ key: "a" }] }),
  ];
  for (const data of files) {
    t.not(validate(data).length, 0, JSON.stringify(data));
    await refuses(t, () => load(JSON.stringify(data)));
  }
});
