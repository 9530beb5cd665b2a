import test from "ava";
import { Container, Value, defineAnnotation } from "beanwire";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

function read(settings, name, options?) {
  class Host {
    @Value(name, options) value: any;
  }
  return hosts(Host, new Container({ settings }))[2].value;
}

test("a setting is found by its path, its whole name or its variable's name", (t) => {
  t.is(read({ db: { port: 1 } }, "db.port"), 1);
  t.is(read({ "db.port": 2 }, "db.port"), 2);
  t.is(read({ DB_PORT: "3" }, "db.port", { type: Number }), 3);
  t.is(read({ DB_POOL_MAX_SIZE: "x" }, "db-pool.maxSize"), "x");
  t.deepEqual(read({ db: { port: 1 } }, "db"), { port: 1 });
  t.is(read(process.env, "path"), process.env.PATH);
});

test("a later source wins, and the default comes last", (t) => {
  const sources = [
    { a: 1, b: 1 },
    { B: "2", a: undefined },
  ];
  t.deepEqual(
    ["a", "b", "c"].map((name) => read(sources, name, { default: 9 })),
    [1, 2, 9],
  );
  t.is(read({}, "a", { default: undefined }), undefined);
  t.deepEqual(
    [read({ a: 0 }, "a", { default: 9 }), read({ a: "" }, "a", { default: "x" })],
    [0, ""],
  );
});

test("text becomes a number or a boolean strictly", (t) => {
  const as = (type, text) => read({ X: text }, "x", { type });
  t.deepEqual(
    ["80", "-1.5", "1e3", " 7 "].map((text) => as(Number, text)),
    [80, -1.5, 1000, 7],
  );
  t.deepEqual(
    ["false", "true", "TRUE"].map((text) => as(Boolean, text)),
    [false, true, true],
  );
  t.deepEqual([as(String, "007"), as(String, 7)], ["007", "7"]);
  for (const text of ["80x", "", " ", "NaN", "1e999", "9007199254740993", true]) {
    fails(t, () => as(Number, text), "INVALID_VALUE", '"x" is not a number', "Host.value");
  }
  for (const text of ["", "nope", "2", 2]) fails(t, () => as(Boolean, text), "INVALID_VALUE");
});

test("a variable that may be a number or a boolean is not guessed at", (t) => {
  fails(t, () => read({ PORT: "80" }, "port"), "UNKNOWN_TYPE", "type: Number", "Host.value");
  t.is(read({ code: "007" }, "code"), "007");
});

test("a missing setting names its variable and a near name, and inherited keys are none", (t) => {
  const settings = { db: { port: 1 } };
  fails(
    t,
    () => read(settings, "db.prot"),
    "MISSING_SETTING",
    "DB_PROT",
    'Did you mean "db.port"?',
  );
  fails(t, () => read(settings, "db.constructor"), "MISSING_SETTING");
});

test("no message shows a setting's value, even when the user's own error does", (t) => {
  class Host {
    @Value("password") setPassword(password: string) {
      throw new Error(`${password} is too short`);
    }
  }
  const settings = { password: "hunter2" };
  const errors = [
    fails(
      t,
      () => hosts(Host, new Container({ settings })),
      "INJECTION_FAILED",
      "Host.setPassword",
    ),
    fails(t, () => read(settings, "password", { type: Number }), "INVALID_VALUE"),
  ];
  for (const { message } of errors) t.false(message.includes("hunter2"));
});

test("a list from the settings is copied for each host", (t) => {
  const settings = { hosts: ["a"] };
  read(settings, "hosts").push("b");
  t.deepEqual(settings.hosts, ["a"]);
});

test("@Value and an annotation of one's own take the same types", (t) => {
  const Ports = defineAnnotation("Ports", {
    target: ["field"],
    inject: { prepare: () => ({ needs: [{ setting: "ports", type: [Number] }] }) },
  });
  class Host {
    @Value("ports", { type: [Number] }) ours!: number[];
    @Ports() theirs!: number[];
  }
  const host = hosts(Host, new Container({ settings: { Ports: "80, 443" } }))[2];
  t.deepEqual([host.ours, host.theirs].flat(), [80, 443, 80, 443]);
});
