import test from "ava";
import { Container, defineValue, fromSettings } from "beanwire";
import { loadSettings } from "beanwire/config/node";
import { Transform, Type } from "class-transformer";
import * as v from "valibot";
import { z } from "zod";
import { failsWith, warningsOf } from "../config/loading.js";
import { write } from "../config/node/files.js";

class Mirror {
  port = 0;
  insecure = false;
  maxSize = 1;
}

class App {
  main = new Mirror();
  mirrors = [];
  byName = new Map();
  spares = new Set([new Mirror()]);
  level = {};
  levelColor = "";
  hosts = new Map();
  limits = new Map([["any", 1]]);
  ports = [80];
}
Type(() => Mirror)(App.prototype, "mirrors");
Type(() => Mirror)(App.prototype, "byName");

const mirror = (members) => Object.assign(new Mirror(), members);

function fill(settings, options) {
  const container = new Container({ settings });
  return defineValue("InjectApp", { type: App, ...options }).create(fromSettings("app"), {
    container,
  });
}

const read = (t, name, text) => loadSettings(write(t, { [name]: text }));

/** The result, and the warnings on the way to it. */
async function outcomeOf(action) {
  let result;
  const warnings = await warningsOf(() => (result = action()));
  return [result, warnings];
}

test("JSON text is merged like any other section", (t) => {
  const file = { app: { main: { port: 1, maxSize: 2 }, level: { a: "x" } } };
  const json = { APP: '{"main": {"port": 3}}', APP_LEVEL: '{"b": "y"}' };
  t.like(fill([file, json]), { main: { port: 3, maxSize: 2 }, level: { a: "x", b: "y" } });
  t.is(fill([json, file]).main.port, 1);
  t.is(fill([{ APP_MAIN: '{"port": 3}' }, { APP_MAIN_PORT: "4" }]).main.port, 4);
  t.is(fill({ APP_MAIN_PORT: "4", APP_MAIN: '{"port": 3}' }).main.port, 4);
  t.like(fill([{ APP: '{"main": {"maxSize": 5}}' }, json]).main, { port: 3, maxSize: 5 });
});

test("an empty YAML section adds nothing, and null overrides what is before it", async (t) => {
  const empty = await read(t, "a.yml", "app:\n  main:\n    # port: 5\n  level:\n  mirrors:\n");
  const port = { APP_MAIN_PORT: "50" };
  t.deepEqual(fill(empty), new App());
  t.is(fill([...empty, port]).main.port, 50);
  t.is(fill([port, ...empty]).main.port, 50);
  const none = await read(t, "b.yml", "app:\n  main: null\n");
  t.is(fill([port, ...none]).main, null);
  t.deepEqual(fill([{ APP_MAIN_MAX_SIZE: "9" }, ...none, port]).main, mirror({ port: 50 }));
});

test("beans in lists, sets and maps are bound like a nested bean, from any source", async (t) => {
  const expected = mirror({ port: 8080, insecure: false, maxSize: 5 });
  const item = { port: "8080", insecure: "false", "max-size": "5" };
  const lines = (start) => Object.entries(item).map(([key, text]) => `${start}${key}=${text}\n`);
  const starts = ["app.mirrors[0].", "app.spares[0].", "app.by-name.eu."];
  const variables = ["APP_MIRRORS_0_", "APP_SPARES_0_", "APP_BY_NAME_EU_"];
  const app = { mirrors: [item], spares: [item], byName: { eu: item } };
  for (const settings of [
    { app },
    { APP: JSON.stringify(app) },
    {
      APP_MIRRORS: JSON.stringify([item]),
      APP_SPARES: JSON.stringify([item]),
      APP_BY_NAME: JSON.stringify({ eu: item }),
    },
    await read(t, "a.properties", starts.flatMap(lines).join("")),
    await read(t, ".env", variables.flatMap(lines).join("").toUpperCase().replaceAll("-", "_")),
  ]) {
    const { mirrors, spares, byName } = fill(settings);
    t.deepEqual(
      [mirrors, spares, byName],
      [[expected], new Set([expected]), new Map([["eu", expected]])],
    );
  }
  const bad = () => fill({ app: { mirrors: [{}, { port: "many" }] } });
  await failsWith(t, "INVALID_VALUE", bad, '"app.mirrors[1].port" is not a number');
});

test("a later list replaces an earlier one, and a later key changes one of its beans", (t) => {
  const file = { app: { mirrors: [{ port: 1, maxSize: 7 }, { port: 2 }] } };
  t.deepEqual(fill([file, { app: { mirrors: [{}] } }]).mirrors, [new Mirror()]);
  t.deepEqual(fill([file, { APP_MIRRORS_0_PORT: "3", APP_MIRRORS_2_PORT: "4" }]).mirrors, [
    mirror({ port: 3, maxSize: 7 }),
    mirror({ port: 2 }),
    mirror({ port: 4 }),
  ]);
  t.is(fill([{ APP_MIRRORS_0_PORT: "3" }, file]).mirrors[0].port, 1);
});

test("a @Transform gets the beans of its list bound, and text as it is", (t) => {
  class Filtered extends App {}
  const secure = ({ value }) =>
    Array.isArray(value) ? value.filter((one) => !one.insecure) : value;
  Transform(secure)(Filtered.prototype, "mirrors");
  const mirrorsOf = (mirrors) => fill({ app: { mirrors } }, { type: Filtered }).mirrors;
  t.deepEqual(mirrorsOf([{ insecure: "false" }, { insecure: "true" }]), [new Mirror()]);
  t.is(mirrorsOf("a|b"), "a|b");
});

test.serial("a stray key in a list's bean is warned of, and handed on", async (t) => {
  const [app, warnings] = await outcomeOf(() => fill({ app: { mirrors: [{ maxSise: 5 }] } }));
  t.deepEqual(app.mirrors, [mirror({ maxSise: 5 })]);
  t.regex(warnings.join(), /"app.mirrors\[0\].maxSise" matches no .*\nDid you mean "maxSize"/);
});

test.serial(
  "text in a list's objects that nothing gives a type is kept, with a warning",
  async (t) => {
    class Link {
      code;
    }
    class Loose {
      plain = [];
      links = [new Link()];
    }
    const settings = await read(t, "a.properties", "app.plain[0].on=false\napp.links[0].code=12");
    const [{ plain, links }, warnings] = await outcomeOf(() => fill(settings, { type: Loose }));
    t.deepEqual([plain, links[0].code], [[{ on: "false" }], "12"]);
    t.regex(warnings[0], /items of "app.plain" hold is left as text/);
    t.regex(warnings[1], /"app.links\[0\].code" is left as text/);
  },
);

test("a map's keys stay as they are written", async (t) => {
  const level = {
    "shop.db": "warn",
    "shop.db.sql": "debug",
    "a-b": "1",
    a_b: "2",
    A_B: "3",
    "[x]": "4",
  };
  t.deepEqual(fill({ app: { level } }).level, level);
  t.deepEqual(fill({ app: { hosts: level } }).hosts, new Map(Object.entries(level)));
  const text =
    "app.level.shop.db=warn\napp.level.shop.db.sql=debug\napp.limits.api.test=5\napp.hosts[api.test]=blue";
  const app = fill(await read(t, "a.properties", text));
  t.deepEqual(app.level, { "shop.db": "warn", "shop.db.sql": "debug" });
  t.deepEqual(
    [app.limits, app.hosts],
    [new Map([["api.test", 5]]), new Map([["api.test", "blue"]])],
  );
});

test("a later source overrides a map's entry, under the key that the earlier one wrote", (t) => {
  const file = { app: { level: { "shop.db": "warn", Root: "info", size: 1 } } };
  const variables = { APP_LEVEL_SHOP_DB: "off", APP_LEVEL_ROOT: "debug", APP_LEVEL_SIZE: "2" };
  t.deepEqual(fill([file, variables]).level, { "shop.db": "off", Root: "debug", size: 2 });
  t.is(fill([file, { "app.level.shop.db": "all" }]).level["shop.db"], "all");
});

test.serial("dots that may be a key's or a path's are a path's, with a warning", async (t) => {
  const [app, warnings] = await outcomeOf(() => fill({ "app.level.ssl.ca": "x" }));
  t.deepEqual(app.level, { ssl: { ca: "x" } });
  t.regex(warnings.join(), /For one key, write "app.level\[ssl.ca\]"/);
  const [meant, none] = await outcomeOf(() => fill({ "app.level[tls].ca": "x" }));
  t.deepEqual([meant.level, none], [{ tls: { ca: "x" } }, []]);
});

test.serial(
  "a variable of one word adds an entry, and one with no place is warned of",
  async (t) => {
    const variables = {
      APP_LEVEL_ROOT: "debug",
      APP_LEVEL_COLOR: "red",
      APP_LEVEL_SHOP_DB: "hunter2",
      APP_PORTS_1: "1",
      APP_MIRRORS_0_PROT: "1",
      APP_MAIN_PROT: "1",
      APP_NAME: "x",
      OTHER: "x",
      appOwn: "x",
    };
    const [app, warnings] = await outcomeOf(() => fill(variables));
    t.deepEqual(app, Object.assign(new App(), { level: { root: "debug" }, levelColor: "red" }));
    t.is(warnings.length, 1);
    t.true(warnings[0].includes(`in App for ${Object.keys(variables).slice(2, -2).join(", ")}. `));
    t.deepEqual((await outcomeOf(() => fill({ APP_X: "1" }, { unmatched: "skip" })))[1], []);
  },
);

test("a setting goes through the setter, and not into the field behind it too", (t) => {
  class Client {
    _retries = 3;
    delay_ = 5;
    get retries() {
      return this._retries;
    }
    set retries(count) {
      if (count >= 0) this._retries = count;
    }
    getDelay() {
      return this.delay_;
    }
    setDelay(seconds) {
      this.delay_ += seconds;
    }
  }
  for (const settings of [
    { APP_RETRIES: "-1", APP_DELAY: "1" },
    { app: { retries: -1, delay: 1 } },
  ]) {
    t.deepEqual({ ...fill(settings, { type: Client }) }, { _retries: 3, delay_: 6 });
  }
});

test("a schema gets numbers, booleans and lists from text at any depth", async (t) => {
  class Free {
    servers;
    weights;
    ports;
    version;
  }
  const schemaBy = (s, record) =>
    s.object({
      servers: s.array(s.object({ port: s.number(), code: s.string(), tls: s.boolean() })),
      weights: record(s.string(), s.array(s.number())),
      ports: s.array(s.number()),
      version: s.string(),
    });
  const text =
    "app.servers[0].port=80\napp.servers[0].code=007\napp.servers[0].tls=0\napp.weights.a=1,2";
  const settings = [
    ...(await read(t, "a.properties", text)),
    ...(await read(t, "a.yml", "app:\n  version: 1.10")),
    { APP_PORTS_0: "1", APP_PORTS_1: "2" },
  ];
  for (const schema of [schemaBy(z, z.record), schemaBy(v, v.record)]) {
    t.deepEqual(
      { ...fill(settings, { type: Free, schema }) },
      {
        servers: [{ port: 80, code: "007", tls: false }],
        weights: { a: [1, 2] },
        ports: [1, 2],
        version: "1.10",
      },
    );
  }
});

test("a factory gets the members that its defaults show, and is told of another key", async (t) => {
  const InjectUrl = defineValue("InjectUrl", {
    factory: (members) => members,
    defaults: { port: 80, tls: { on: false } },
  });
  const made = (settings) =>
    InjectUrl.create(fromSettings("app"), { container: new Container({ settings }) });
  t.deepEqual(made({ APP_PORT: "1", APP_TLS_ON: "yes" }), { port: 1, tls: { on: true } });
  await failsWith(t, "UNMATCHED_MEMBER", () => made({ app: { host: "a" } }), "name it in defaults");
});
