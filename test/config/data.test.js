import test from "ava";
import { Box, Clock } from "./fixtures/classes.js";
import { load, placesOf, refuses } from "./loading.js";

const beanOf = (type, properties) =>
  load(`beans:\n  it:\n    class: ${type}\n    properties: ${properties}`).resolve("it");
const valueOf = (yaml) => beanOf("Box", `{ value: ${yaml} }`).value;

test("a scalar keeps the type that the format gives it, where the property tells none", (t) => {
  t.deepEqual(valueOf('["25", 25, True, "true", no, ~, 0x1F, -.inf]'), [
    "25",
    25,
    true,
    "true",
    "no",
    null,
    31,
    -Infinity,
  ]);
});

test("a property's type wins, and gets the scalar as it was spelled", (t) => {
  t.like(beanOf("Mailer", '{ host: 1.10, port: "26", secure: no }'), {
    host: "1.10",
    port: 26,
    secure: false,
  });
  t.is(beanOf("Mailer", "{ host: 01234 }").host, "01234");
});

test("digits that a number would lose are not dropped", async (t) => {
  await refuses(t, () => valueOf("01234"), "could be a number or a string");
  await refuses(t, () => valueOf("12345678901234567890"), "more digits than a number keeps");
  t.is(valueOf("{ value: 12345678901234567890, type: bigint }"), 12345678901234567890n);
});

test("`value` holds plain data, in which no key has a meaning", (t) => {
  t.deepEqual(valueOf('{ value: { ref: main, retry: [{ max: 3 }], to: "${x:y}" } }'), {
    ref: "main",
    retry: [{ max: 3 }],
    to: "y",
  });
});

test("a map takes typed keys, or entries whose keys are any value", (t) => {
  t.deepEqual([...valueOf('{ map: { 404: a, "500": b } }').keys()], [404, "500"]);
  t.deepEqual([...valueOf('{ map: { "1": "2" }, keyType: int, valueType: int }')], [[1, 2]]);
  t.deepEqual(
    [...valueOf("{ map: [{ key: { bean: { class: Clock } }, value: 1 }] }")],
    [[new Clock(), 1]],
  );
});

test("beans may be a list, and arguments may be keyed by position", (t) => {
  const container = load(`beans:
  - { id: a, class: Box, args: [1, 2] }
  - { id: b, parent: a, args: { 1: 3 } }
  - { class: Clock, properties: { zone: CET } }`);
  t.deepEqual(container.resolve("b"), new Box(1, 3));
  t.is(container.resolve(Clock).zone, "CET");
});

test("the order of a file's keys means nothing", (t) => {
  const file = {
    profiles: { default: { beans: { a: { class: "Clock" } } } },
    beans: { a: { class: "Box" } },
  };
  t.true(load(JSON.stringify(file)).resolve("a") instanceof Clock);
});

test("YAML's anchors and merge keys work, and an emptied section is no error", (t) => {
  const container = load(`---
description:
imports:
beans:
  a: &mailer
    class: Mailer
    properties: &shared { host: a, port: 1 }
  b:
    properties: { port: 2, <<: *shared }
    <<: *mailer
  c: *mailer
---
`);
  t.like(container.resolve("b"), { host: "a", port: 2 });
  t.not(container.resolve("c"), container.resolve("a"));
});

const REFUSED = [
  ['{ "beans": { "a": { "class": "Box" "scope": "scoped" } } }', "1:36", "comma expected"],
  ["{ 'beans': {} }", "1:3", "straight double quotes"],
  [
    '{ "beans": { "a": { "class": "Box" },\n"a": {} } }',
    "2:1",
    "duplicate of the key at beans:1:14",
  ],
  ['{ "bean": {} }', "1:3", 'Did you mean "beans"?'],
  ["beans:\n  a: { class: Box, init-method: x }", "2:20", 'Did you mean "initMethod"?'],
  ["beans:\n  a: { class: Box, constructor-arg: [] }", "2:20", 'Did you mean "args"?'],
  ["beans:\n  a: { class: Box, args: [{ reff: a }] }", "2:27", 'Did you mean { "ref": … }?'],
  ["beans:\n  a: { class: Box, args: [{ class: Box }] }", "2:27", 'Did you mean { "bean": … }?'],
  ["beans:\n  a: { class: Box, args: [{ max: 3 }] }", "2:27", '{ "object": { … } }'],
  ["beans:\n  a: { class: Box, args: [${x}] }", "2:28", "put a placeholder in quotes"],
  ["beans:\n  a: *b", "2:6", "*b has no anchor"],
  ["beans: &a\n  b: *a", "2:6", "*a has no anchor"],
  ["beans:\n\ta: {}", "2:1", "Indent with spaces"],
  ["profile: !prod\nbeans: {}", "1:10", 'in quotes: "!prod"'],
  ["beans: {}\n---\nbeans: {}", "2:1", "second document"],
  [
    "beans:\n  a:\n    class: Mailer\n    properties:\n      port:",
    "5:12",
    "The value is left out",
  ],
  ["description:\u00a0A\nbeans: {}", "1:1", 'invisible character "\\u00a0"'],
  ["beans: { a: { class: Ｂｏｘ } }", "1:22", 'Did you mean "Box"?'],
  ["# nothing", "1:1", "The file is empty"],
  [" \n", "1:1", "The file is empty"],
];

for (const [text, place, part] of REFUSED) {
  test(`refuses ${JSON.stringify(text)}`, async (t) => {
    t.is(placesOf(await refuses(t, () => load(text), part))[0], `beans:${place}`);
  });
}

test("the format comes from the option, the file's name or its first character", async (t) => {
  const flow = "{ beans: { a: { class: Box } } }";
  t.true(load(flow, { format: "yaml" }).has("a"));
  t.true(load(flow, { fileName: "app.YML" }).has("a"));
  t.true(load('// c\n{ "beans": { "a": { "class": "Box" } } }').has("a"));
  await refuses(t, () => load(flow), "not valid JSON");
});
