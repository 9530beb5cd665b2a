import test from "ava";
import { Bean, Container, Value } from "beanwire";
import { loadBeans } from "beanwire/config";
import { fill, read } from "./reading.js";

const SPELLINGS = {
  "a dotted key in a section": { app: { "db.maxSize": 50 } },
  "a section with a dotted name": { "app.db": { maxSize: 50 } },
  "kebab case": { app: { db: { "max-size": 50 } } },
  "snake case": { app: { db: { max_size: 50 } } },
  capitals: { App: { DB: { MaxSize: 50 } } },
  "lower case": { "app.db.maxsize": 50 },
  "a variable in lower case": { app_db_max_size: "50" },
  "Spring's variable": { APP_DB_MAXSIZE: "50" },
  "double underscores": { App__Db__MaxSize: "50" },
  "a byte-order mark": { "\ufeffAPP_DB_MAX_SIZE": "50" },
  "a Map": new Map([["app.db.maxSize", 50]]),
  "Maps in each other": new Map([["App", new Map([["db", { "max-size": 50 }]])]]),
  "an inherited getter": new (class {
    get App() {
      return { db: { maxSize: 50 } };
    }
    get unrelated() {
      throw new Error("It was read");
    }
  })(),
  "a list of sources in the list": [[{ app: { db: { maxSize: 50 } } }], undefined, false],
};

for (const [title, settings] of Object.entries(SPELLINGS)) {
  test(`a setting is found in ${title}`, (t) => {
    t.is(read(settings, "app.db.maxSize", 5), 50);
    t.is(fill(settings, "app.db.max-size", 5), 50);
  });
}

test("other names are not taken for a spelling", (t) => {
  for (const settings of [{ USERNAME: "x" }, { _user: { name: "x" } }, { us: { ername: "x" } }]) {
    t.is(read(settings, "user.name", "none"), "none");
  }
  t.is(read({ grüße: "x" }, "größe", "none"), "none");
  t.is(read({ "a+b": "x", aab: "y" }, "A+B", "none"), "x");
  for (const name of ["toString", "constructor", "__proto__", "open"]) {
    t.is(
      read(
        new (class {
          open() {}
        })(),
        name,
        "none",
      ),
      "none",
    );
  }
});

test("an exact spelling wins in its source, and a later source wins in any spelling", (t) => {
  t.is(read({ db: { "max-size": 1, maxSize: 2 } }, "db.maxSize"), 2);
  t.is(read({ db_max_size: "1", DB_MAX_SIZE: "2" }, "db.maxSize", Number), 2);
  t.is(read([{ db: { maxSize: 1 } }, { db: { "max-size": 2 } }], "db.maxSize"), 2);
});

test("a key that is added later is found", (t) => {
  const settings = { other: 1 };
  t.is(read(settings, "maxSize", 5), 5);
  delete settings.other;
  settings["max-size"] = 6;
  t.is(read(settings, "maxSize", 5), 6);
});

test("two other spellings must agree", (t) => {
  t.is(read({ db: { "max-size": 7, max_size: "7" } }, "db.maxSize", Number), 7);
  const settings = { db: { "max-size": 7771, max_size: 7772 } };
  for (const [get, code] of [
    [read, "INVALID_VALUE"],
    [fill, "INVALID_CONFIG"],
  ]) {
    const { message } = t.throws(() => get(settings, "db.maxSize", 5), { code });
    t.regex(message, /"db.max-size".*"db.max_size"/);
    t.notRegex(message, /777/);
  }
});

test("a source that holds itself is searched to an end", (t) => {
  const settings = { port: 1 };
  Object.assign(settings, { a: settings, "": settings, _: settings });
  t.is(read(settings, "A.A.port"), 1);
  t.is(read(settings, "a.b", 2), 2);
});

test("a promise, text, bytes and a function are refused as sources, by name", (t) => {
  const sources = [
    [Promise.resolve({}), /is a promise/],
    ["password=hunter2", /is text/],
    [Buffer.from("A=1"), /is bytes/],
    [new ArrayBuffer(1), /is bytes/],
    [() => ({}), /is a Function/],
    [new URL("file:///app.env"), /is a URL/],
  ];
  for (const [source, message] of sources) {
    for (const settings of [source, [{}, source]]) {
      const error = t.throws(() => new Container({ settings }), { code: "INVALID_VALUE", message });
      t.notRegex(error.message, /hunter2/);
    }
  }
});

test("@Bean and wiring files read a profile expression alike", (t) => {
  const cases = [
    ["dev, test", ["test"], true],
    ["dev test;demo", ["prod"], false],
    ["!prod & !test", [], true],
    ["prod & (eu | us)", ["prod", "us"], true],
    ["prod & (eu | us)", ["us"], false],
    ["!(a & b & c)", ["a", "c"], true],
    ["a | b | c", ["b"], true],
    ["!!default", [], true],
    ["0 & 1", ["1"], false],
  ];
  for (const [profile, profiles, holds] of cases) {
    class Service {}
    Bean({ profile })(Service);
    const container = new Container({ profiles });
    const file = JSON.stringify({ profile, beans: { a: { class: "Empty" } } });
    loadBeans(container, file, { classes: { Empty: class {} } });
    t.deepEqual([container.has(Service), container.has("a")], [holds, holds], profile);
  }
});

test.serial(
  "@Bean keeps a profile whose name reads as an expression, and warns of a malformed one",
  (t) => {
    const { warn } = console;
    const warnings = [];
    console.warn = (message) => warnings.push(message);
    t.teardown(() => (console.warn = warn));
    const has = (profile, ...profiles) => {
      class Service {}
      Bean({ profile })(Service);
      return new Container({ profiles }).has(Service);
    };
    t.deepEqual([has("R&D", "R&D"), has("!my own", "my own")], [true, false]);
    t.deepEqual([has("a && b", "a", "b"), has("a && b")], [false, false]);
    t.is(warnings.length, 1);
    t.regex(warnings[0], /"a && b" is malformed/);
  },
);

test.serial("the environment is listed once for a container, and its values are read anew", (t) => {
  const { env } = process;
  t.teardown(() => (process.env = env));
  const variables = {};
  let listings = 0;
  process.env = new Proxy(variables, {
    ownKeys: (target) => (listings++, Reflect.ownKeys(target)),
  });
  class Host {}
  Value("db.maxSize", { type: Number })(Host.prototype, "size");
  Value("db.hosts", { type: [String] })(Host.prototype, "hosts");
  const settings = [{ db: { maxSize: 1, hosts: ["a"] } }, process.env];
  const container = new Container({ settings });
  t.deepEqual([container.create(Host).size, container.create(Host).size, listings], [1, 1, 1]);
  for (const [index, name] of [
    "DB_MAX_SIZE",
    "DB_MAXSIZE",
    "DB__MAX_SIZE",
    "db_max_size",
  ].entries()) {
    variables[name] = `${index + 2}`;
    t.is(container.create(Host).size, index + 2);
    delete variables[name];
  }
  variables["Db.Max-Size"] = "9";
  t.is(new Container({ settings }).create(Host).size, 9);
});
