import test from "ava";
import { loadSettings } from "beanwire/config/node";
import * as v from "valibot";
import { z } from "zod";
import { failsWith } from "../config/loading.js";
import { write } from "../config/node/files.js";
import { read } from "./reading.js";

for (const [library, s] of Object.entries({ zod: z, valibot: v })) {
  test(`${library} gets numbers, booleans and lists from text, wherever it stands`, (t) => {
    const ports = s.array(s.number());
    t.deepEqual(read({ PORTS_0: "80", PORTS_1: "443" }, "ports", ports), [80, 443]);
    t.deepEqual(read({ PORTS: '["80", 443]' }, "ports", ports), [80, 443]);
    t.deepEqual(read({ ports: 80 }, "ports", ports), [80]);
    const pool = s.object({ tls: s.boolean(), ports, since: s.date() });
    const db = s.object({ password: s.string(), port: s.number(), pool });
    const settings = {
      "db.password": "1234",
      "db.port": "1",
      "db.pool.tls": "1",
      "db.pool.ports": "1, 2",
      "db.pool.since": "2030-01-31",
    };
    t.deepEqual(read(settings, "db", db), {
      password: "1234",
      port: 1,
      pool: { tls: true, ports: [1, 2], since: new Date("2030-01-31") },
    });
  });

  test(`${library} gets them inside a union too`, (t) => {
    const tcp = s.object({ host: s.string(), port: s.number(), tls: s.boolean() });
    const db = s.union([s.object({ socket: s.string() }), tcp]);
    const settings = { "db.host": "a", "db.port": "1", "db.tls": "off" };
    t.deepEqual(read(settings, "db", db), { host: "a", port: 1, tls: false });
    t.deepEqual(read({ A: "1,true" }, "a", s.array(s.union([s.number(), s.boolean()]))), [1, true]);
  });

  test(`${library} gets a YAML number as it is spelled, where it wants text`, async (t) => {
    const settings = await loadSettings(
      write(t, { "a.yml": "version: 1.10\napp: { ids: [1.0, 2] }" }),
    );
    t.is(read(settings, "version", s.string()), "1.10");
    t.is(read(settings, "version", s.number()), 1.1);
    t.deepEqual(read(settings, "app", s.object({ ids: s.array(s.string()) })), {
      ids: ["1.0", "2"],
    });
  });
}

test("a refusal names only the values that no reading fits", async (t) => {
  const db = z.object({ port: z.number(), size: z.number().max(5) });
  const reading = () => read({ "db.port": "80", "db.size": "6" }, "db", db);
  await failsWith(t, "INVALID_VALUE", reading, '"db" does not fit its schema at size.');
});

test("a long list takes a few runs of the schema, not one for each item", (t) => {
  let runs = 0;
  const counting = z.preprocess((value) => (runs++, value), z.array(z.number()));
  const numbers = Array.from({ length: 1000 }, (_, index) => index);
  t.deepEqual(read({ IDS: numbers.join() }, "ids", counting), numbers);
  t.true(runs < 10);
});
