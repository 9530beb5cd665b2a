// Each test changes the shop's source, and runs it with the binders that it had before.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import test from "ava";
import { registerBinder, usesBinder } from "beanwire/binder";
import { Container, Inject } from "beanwire";
import { expected, runShop, shopFolder } from "./shop.js";

async function changed(t, name, from, to, difference) {
  const edit = (path) => {
    if (basename(path) !== name) return undefined;
    const text = readFileSync(path, "utf8");
    t.true(text.includes(from));
    return text.replace(from, to);
  };
  const outcome = await runShop(t, shopFolder, { edit });
  t.is(outcome.warnings.length, 1, outcome.warnings.join("\n"));
  t.regex(outcome.warnings[0], /is out of date: .*\nRun beanwire generate\./);
  t.true(outcome.warnings[0].includes(difference), outcome.warnings[0]);
  return outcome;
}

const refusals = [
  ["a changed member", "shop.ts", '"ada"', '"grace"', "@InjectPerson on owner has changed"],
  ["an added member", "shop.ts", "age: 36,", "age: 36, role: Role.Owner,", "owner has changed"],
  ["a changed default", "people.ts", "age: 18", "age: 21", "@InjectPerson on clerk has changed"],
  ["a removed annotation", "shop.ts", "@PreDestroy()", "", "@PreDestroy on close is gone"],
  ["an added annotation", "shop.ts", "people()", "@PostConstruct() people()", "people is new"],
  ["a new option", "shop.ts", "@Inject() private", "@Inject({ lazy: true }) private", "mailer"],
  ["a new parameter", "shop.ts", "clock: Clock) {", "clock: Clock, b: Clock) {", "constructor"],
  ["a method's new parameter", "shop.ts", "mailer: Mailer) {", "mailer: Mailer, c) {", "setUp"],
];

for (const [title, ...change] of refusals) {
  test(`after ${title}, not even the binder's types are trusted`, async (t) => {
    const { error } = await changed(t, ...change);
    t.is(error.code, "UNKNOWN_TYPE");
    t.regex(error.message, /beanwire generate/);
  });
}

/** The first of each shop's `people`, or the one at `index`. */
function people({ result }, index = 0) {
  return result.shops.map((shop) => shop.people[index]);
}

test("a setter that the bean's class has gained is called for every bean", async (t) => {
  const setter = "setUsername(name) { this.username = name.toUpperCase(); } getAge() {";
  const outcome = await changed(t, "people.ts", "getAge() {", setter, "or its members");
  t.deepEqual(people(outcome), Array(3).fill("ADA 36 guest a 1815"));
});

test("a changed member of a nested value decorator reaches every bean", async (t) => {
  const outcome = await changed(t, "shop.ts", '"Oslo"', '"Rome"', "or its members");
  t.deepEqual(people(outcome, 1), Array(3).fill("18 owner Rome clock"));
});

test("another bean class, with annotations of its own, is made and injected", async (t) => {
  const heir = `import { Value } from "beanwire";
    class Heir extends Person { @Value("name", { default: "heir" }) role; }
    export const InjectPerson = defineValue("InjectPerson", { type: Heir,`;
  const from = 'export const InjectPerson = defineValue("InjectPerson", { type: Person,';
  const outcome = await changed(t, "people.ts", from, heir, "or its members");
  t.deepEqual(people(outcome), Array(3).fill("ada 36 heir a 1815"));
});

test("what a new base class brings is done for every instance", async (t) => {
  const head = '@Bean({ scope: "transient" })\nexport default class Shop extends';
  const middle = `class Middle extends Service { @PostConstruct() first() { this.log.push("first"); } }
    ${head} Middle`;
  const { result } = await changed(t, "shop.ts", `${head} Service<string>`, middle, "inherits");
  t.deepEqual(
    result.shops.map(({ log }) => log[1]),
    ["first", "first", "first"],
  );
});

test("a changed selector or event is followed", async (t) => {
  const click = '@OnClick(".add")';
  const narrowed = await changed(t, "till.ts", click, '@OnClick("output + .add")', "on add");
  t.deepEqual(narrowed.result, { ...expected, total: "0", bound: false });
  const other = await changed(t, "till.ts", click, '@OnKeyDown(".add")', "@OnClick on add is gone");
  t.is(other.result.total, "");
});

function warningsOf(action) {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    action();
  } finally {
    console.warn = warn;
  }
  return warnings.join("\n");
}

test("metadata that names another type than the binder wins", (t) => {
  class Before {}
  class After {}
  class Host {}
  Inject()(Host.prototype, "part", undefined);
  Reflect.defineMetadata("design:type", After, Host.prototype, "part");
  const annotations = [{ annotation: "Inject", property: "part", types: () => [Before] }];
  registerBinder(() => Host, { format: 1, annotations });
  const resolve = () => t.true(new Container().resolve(Host).part instanceof After);
  t.regex(warningsOf(resolve), /a declared type of Host\.part has changed/);
});

test("a binder of a later format is passed over", (t) => {
  class Host {}
  registerBinder(() => Host, { format: 2 });
  t.regex(
    warningsOf(() => t.false(usesBinder(Host))),
    /The binder of Host .* format 2, which this release cannot read/,
  );
});
