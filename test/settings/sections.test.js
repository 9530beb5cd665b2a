import test from "ava";
import { Container, Value } from "beanwire";
import { failsWith, warningsOf } from "../config/loading.js";
import { read } from "./reading.js";

function inject(settings, ...args) {
  class Host {}
  Value(...args)(Host.prototype, "value");
  return new Container({ settings }).resolve(Host).value;
}

test("dotted keys are a section, where an object is wanted", (t) => {
  const settings = { "db.host": "prod", "db.pool.size": "5", DB_OTHER: "x" };
  const local = { host: "localhost", pool: { size: 1 } };
  t.deepEqual(inject(settings, "db", { default: local }), { host: "prod", pool: { size: 5 } });
  t.deepEqual(inject(settings, "db.pool"), { size: "5" });
  t.deepEqual(read(settings, "db.pool", new Map([["a", 1]])), new Map([["size", 5]]));
  t.is(inject(settings, "db", { default: "none" }), "none");
});

test("a schema gets a section only if it takes an object", (t) => {
  const schema = (validate) => ({ "~standard": { version: 1, vendor: "test", validate } });
  const any = schema((value) => ({ value }));
  const text = schema((value) => (value ? { issues: [{ message: "no" }] } : { value: "info" }));
  t.deepEqual(read({ "log.file": "a" }, "log", any), { file: "a" });
  t.is(read({ "log.file": "a" }, "log", text), "info");
});

test("an index may stand in brackets or behind a dot", (t) => {
  t.is(read({ hosts: [{ name: "a" }] }, "hosts[0].name", "none"), "a");
  t.is(read({ "hosts[0].name": "a" }, "hosts.0.name", "none"), "a");
});

test("an empty setting is called so", async (t) => {
  for (const port of [null, ""]) {
    await failsWith(t, "INVALID_VALUE", () => read({ port }, "port", 80), "it is empty");
  }
});

test.serial("@Value warns of an unknown option, a placeholder and a type as text", async (t) => {
  const warnings = await warningsOf(() => {
    inject({ a: 1 }, "a", { defualt: 2 });
    inject({ a: 1 }, "${a}", { default: 2 });
    inject({ a: 1 }, "a", { type: "number" });
  });
  t.is(warnings.length, 3);
  t.regex(warnings[0], /no option "defualt". Did you mean "default"/);
  t.regex(warnings[1], /Write @Value\("a"\)/);
  t.regex(warnings[2], /type: Number/);
});
