import test from "ava";
import { Container, defineValue, fromSettings } from "beanwire";
import { z } from "zod";
import { failsWith, warningsOf } from "../config/loading.js";
import { fill, read } from "./reading.js";

const variables = { HOSTS_0: "a", HOSTS_1: "b,c" };
const file = { hosts: ["x", "y", "z"] };

test("numbered variables are a list, wherever one is wanted", (t) => {
  const expected = ["a", "b,c"];
  t.deepEqual(read(variables, "hosts", [String]), expected);
  t.deepEqual(read(variables, "hosts", ["local"]), expected);
  t.deepEqual(read(variables, "hosts", new Set(["local"])), new Set(expected));
  t.deepEqual(read(variables, "hosts", z.array(z.string()).default([])), expected);
  t.deepEqual(read([file, variables], "hosts"), expected);
  t.deepEqual(fill([file, variables], "hosts", []), expected);
  t.deepEqual(read({ DB_PORTS_0: "1", DB_PORTS_1: "2" }, "db.ports", [Number]), [1, 2]);
  t.deepEqual(read({ "ports[0]": 1, "ports.1": 2 }, "ports", [Number]), [1, 2]);
});

test("so they are for fromSettings", (t) => {
  class Pool {
    ports = [80];
  }
  const container = new Container({ settings: { DB_PORTS_0: "1", DB_PORTS_1: "2" } });
  const pool = defineValue("InjectPool", { type: Pool }).create(fromSettings("db"), { container });
  t.deepEqual(pool.ports, [1, 2]);
});

test("numbered keys are a list for fromSettings, and match no other property", (t) => {
  class Pool {
    ports = [80];
    size = 1;
  }
  const InjectPool = defineValue("InjectPool", { type: Pool });
  const made = (settings) =>
    InjectPool.create(fromSettings("db"), { container: new Container({ settings }) });
  t.deepEqual(made({ "db.ports[0]": "1", "db.ports[1]": "2" }).ports, [1, 2]);
  t.throws(() => made({ "db.size[0]": "1" }), { code: "UNMATCHED_MEMBER" });
});

test("the whole list wins in its own source and in a later one", (t) => {
  t.deepEqual(read({ ...variables, HOSTS: "d" }, "hosts", [String]), ["d"]);
  t.deepEqual(read([variables, file], "hosts", [String]), file.hosts);
});

test("where no list is wanted, they are other settings", (t) => {
  t.is(read(variables, "hosts", "local"), "local");
  t.is(read(variables, "hosts", z.string().default("local")), "local");
});

test("an item of the wrong type is refused", async (t) => {
  await failsWith(t, "INVALID_VALUE", () => read(variables, "hosts", [Number]), '"hosts[0]"');
});

test.serial("a numbered variable that is left out is warned of", async (t) => {
  const warnings = await warningsOf(() => {
    t.deepEqual(read({ A_0: "x", A_2: "y" }, "a", [String]), ["x"]);
    t.deepEqual(read([{ b: ["x", "y"] }, { B_1: "z" }], "b", [String]), ["x", "y"]);
    t.deepEqual(read({ C_0_NAME: "x" }, "c", []), []);
    t.deepEqual(fill([{ d: "x,y" }, { D_0: "z" }], "d", []), ["x", "y"]);
    t.deepEqual(read({ A: '["x", "y"]', A_2: "y" }, "a", [String]), ["x", "y"]);
  });
  t.deepEqual(
    warnings.map((warning) => warning.split(" is not read as an item")[0]),
    ["A_2", "B_1", "C_0_NAME", "D_0"],
  );
});
