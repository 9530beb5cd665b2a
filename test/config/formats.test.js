import test from "ava";
import fc from "fast-check";
import { stringify } from "yaml";
import { Box, Clock, Mailer } from "./fixtures/classes.js";
import { fixture, load } from "./loading.js";
import { asData, asXml, models } from "./random-model.js";
import { validate } from "./schema.js";

for (const name of ["shop.xml", "shop.jsonc", "shop.yaml"]) {
  test(`${name} gives the beans that it describes`, async (t) => {
    const container = load(fixture(name));
    await container.start();
    const mailer = container.resolve("mailer");
    const expected = Object.assign(new Mailer(), {
      port: 587,
      secure: false,
      clock: Object.assign(new Clock(), { zone: "Europe/Zürich" }),
      recipients: ["zoë@example.test", "ada@example.test"],
      tags: new Set(["news"]),
      headers: new Map([["From", "Café Müller"]]),
      options: { timeout: 30 },
      since: new Date("2030-01-31"),
      connected: true,
    });
    t.deepEqual(mailer, expected);
    const box = container.resolve("parcel");
    t.deepEqual(
      box,
      Object.assign(new Box(1.5, null), { value: Mailer.create("inner"), other: { mailer } }),
    );
    t.is(box.other.mailer, mailer);
    t.not(container.resolve("box").value, box.value);
    t.false(container.has("base"));
    await container.dispose();
    t.false(mailer.connected);
    t.is(load(fixture(name), { profiles: ["test"] }).resolve("mailer").clock.zone, "UTC");
  });
}

test("one random model gives the same beans in all three formats", (t) => {
  const property = fc.property(models, (model) => {
    const data = asData(model);
    t.deepEqual(validate(data), []);
    for (const text of [asXml(model), JSON.stringify(data), stringify(data)]) {
      const container = load(text);
      const beans = model.map(({ id }) => container.resolve(id));
      t.deepEqual(
        beans,
        model.map(({ expected }) => expected),
        text,
      );
      for (const { id, prototype } of model) {
        t.is(container.resolve(id) !== container.resolve(id), prototype);
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});
