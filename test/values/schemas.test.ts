import test from "ava";
import { Container, Inject, PreDestroy, defineValue, ref, release, setting } from "beanwire";
import * as v from "valibot";
import { z } from "zod";
import { fails } from "../support/failure.js";
import { hosts } from "../support/hosts.js";

class Order {
  id = 0;
  url?: URL = undefined;
  extra: any = undefined;
}

class Line {
  price = 0;
}

const InjectLine = defineValue("InjectLine", { type: Line });
const order = (schema) => defineValue<any>("InjectOrder", { type: Order, schema });

test("a schema's defaults and outputs are fresh for each bean", (t) => {
  let next = 0;
  const shared = { tags: ["a"] };
  const InjectOrder = order(
    v.object({
      id: v.optional(v.number(), () => ++next),
      url: v.pipe(
        v.string(),
        v.transform((text) => new URL(text)),
      ),
      extra: v.optional(v.any(), shared),
    }),
  );
  class Host {
    @InjectOrder({ url: "https://example.test/" }) order!: Order;
  }
  const orders = hosts(Host).map(({ order }) => order);
  const parts = orders.flatMap(({ id, url, extra }) => [id, url, extra.tags]);
  t.is(new Set([...parts, shared.tags]).size, 10);
  t.deepEqual([orders[2].url.href, orders[2].extra], ["https://example.test/", shared]);
});

test("a schema's output around a bean is kept, and the bean is itself", (t) => {
  const config = { debug: true };
  const container = new Container().register("config", { useValue: config });
  const inner = z.object({
    config: z.object({ debug: z.boolean() }),
    retries: z.number().default(3),
  });
  const { extra } = order(z.object({ extra: inner })).create(
    { extra: { config: ref("config") } },
    { container },
  ) as Order;
  t.is(extra.config, config);
  t.is(extra.retries, 3);
});

test("a schema that filters or sorts beans leaves the right ones", (t) => {
  const lines = z.array(z.object({ price: z.number() }));
  const schema = z.object({
    extra: lines.transform((all) => all.filter(({ price }) => price > 1).reverse()),
  });
  const { extra } = order(schema).create({
    extra: [1, 2, 3].map((price) => InjectLine({ price })),
  }) as Order;
  t.deepEqual(
    extra,
    [3, 2].map((price) => InjectLine.create({ price })),
  );
});

test("a schema that throws is INVALID_VALUE, and shows no setting", (t) => {
  const refuse = (text: string) => {
    throw new Error(`${text} is wrong`);
  };
  const container = new Container({ settings: { url: "hunter2" } });
  const schemas = [
    z.object({ url: z.string().transform(refuse) }),
    v.object({ url: v.pipe(v.string(), v.transform(refuse)) }),
  ];
  for (const schema of schemas) {
    const create = () => order(schema).create({ url: setting("url", String) }, { container });
    t.false(fails(t, create, "INVALID_VALUE", "@InjectOrder", "threw").message.includes("hunter2"));
    fails(
      t,
      () => order(schema)({ url: "x" })(class {}.prototype, "order"),
      "INVALID_VALUE",
      "threw",
    );
  }
});

test("a reference, setting or value decorator in a schema's output is filled", async (t) => {
  const log: string[] = [];
  class Town {
    name = "";
    @PreDestroy() leave() {
      log.push(this.name);
    }
  }
  class Trip {
    town: unknown = undefined;
    days: unknown = undefined;
    guide: unknown = undefined;
  }
  const InjectTown = defineValue("InjectTown", { type: Town });
  const schema = z.object({
    town: z.string().transform((name) => InjectTown({ name })),
    days: z.any().default(setting("days", 1)),
    guide: z.string().transform((name) => ref(name)),
  });
  const InjectTrip = defineValue("InjectTrip", { type: Trip, schema });
  const open = (guide) =>
    new Container({ settings: { DAYS: "7" } }).register("ada", { useFactory: () => guide });
  class Host {
    @InjectTrip({ town: "Oslo", guide: "ada" }) trip!: Trip;
  }
  const made = [...hosts(Host, open("Ada")), await open(Promise.resolve("Ada")).resolveAsync(Host)];
  for (const host of made) {
    t.like(host.trip, { town: { name: "Oslo" }, days: 7, guide: "Ada" });
    await release(host);
    t.deepEqual(log.splice(0), ["Oslo"]);
  }
});

test("a member that the schema adds stands in for the bean's own injection", (t) => {
  class Job {
    @Inject("missing") retries!: number;
  }
  const schema = z.object({ retries: z.number().default(3) });
  const InjectJob = defineValue("InjectJob", { type: Job, schema });
  class Host {
    @InjectJob() job!: Job;
  }
  for (const { job } of hosts(Host, new Container())) t.is(job.retries, 3);
});
