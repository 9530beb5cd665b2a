// class-transformer's decorators are legacy decorators.
import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { defineValue, fromSettings, ref, release, setting } from "beanwire";
import { Type } from "class-transformer";
import { z } from "zod";
import { fails, rejects } from "../support/failure.js";

const tick = () => new Promise((resolve) => setTimeout(resolve));

class Table {
  name = "";
  state = "new";
  @Inject("db") db!: string;
  @Inject("log") log!: string[];
  @PostConstruct() async open() {
    await tick();
    if (this.name === "bad") throw new Error("no such table");
    this.state = `${this.name} on ${this.db}`;
  }
  @PreDestroy() close() {
    this.log.push(this.name);
  }
}

class Shelf {
  @Type(() => Table) tables: Table[] = [];
}

class Store {
  kind = "";
  seen = "";
  @Type(() => Table) main?: Table;
  @Type(() => Shelf) shelf?: Shelf;
  @Type((options) => (options!.object.kind === "sql" ? Table : Object)) chosen?: Table;
  @Type((options) => (options!.newObject.kind === "sql" ? Table : Object)) later?: Table;
  setMain(main: Table) {
    this.main = main;
    this.seen = main.state;
  }
}

const schema = z.object({ main: z.object({ name: z.string().trim() }).optional() });
const Plain: any = defineValue("Plain", { type: Store });
const Checked: any = defineValue("Checked", { type: Store, schema });

function open(useBean, settings = {}) {
  const log: string[] = [];
  const container = new Container({ settings })
    .register("db", { useFactory: () => tick().then(() => "db") })
    .register("log", { useValue: log })
    .register("kind", { useValue: "sql" })
    .register(Store, { useBean });
  return { container, log };
}

test("a nested @Type bean under a schema is awaited, and gets the schema's output", async (t) => {
  for (const name of [" a ", setting("name", " a ")]) {
    const { container, log } = open(Checked({ main: { name } }));
    for (let round = 0; round < 3; round++) {
      const store = await container.resolveAsync(Store);
      t.is(store.seen, "a on db");
      await release(store);
    }
    t.deepEqual(log, ["a", "a", "a"]);
  }
});

test("so is one in a list, below a bean that needs no container", async (t) => {
  const { container } = open(Checked({ shelf: { tables: [{ name: "a" }, { name: "b" }] } }));
  const { shelf } = await container.resolveAsync(Store);
  t.deepEqual(
    shelf!.tables.map(({ state }) => state),
    ["a on db", "b on db"],
  );
});

test("so is one whose class depends on a reference", async (t) => {
  const { container } = open(Plain({ kind: ref("kind"), chosen: { name: "a" } }));
  t.is((await container.resolveAsync(Store)).chosen!.state, "a on db");
});

test("so is one whose class depends on the new bean", async (t) => {
  const { container, log } = open(Plain({ kind: "sql", later: { name: "a" } }));
  const store = await container.resolveAsync(Store);
  t.is(store.later!.state, "a on db");
  await release(store);
  t.deepEqual(log, ["a"]);
});

test("validate and start see the needs of a nested bean under a schema", async (t) => {
  @Bean()
  class Db {
    isOpen = false;
    @PostConstruct() async open() {
      this.isOpen = await Promise.resolve(true);
    }
  }
  class Part {
    @Inject(Db) db!: Db;
  }
  class Whole {
    @Type(() => Part) part?: Part;
  }
  const InjectWhole: any = defineValue("InjectWhole", { type: Whole, schema: z.object({}) });
  @Bean({ scope: "transient" })
  class Host {
    @InjectWhole({ part: {} }) whole!: Whole;
  }
  const container = new Container().register(Host);
  await container.start();
  t.true(container.resolve(Host).whole.part!.db.isOpen);
  const lacking = new Container().register(Store, { useBean: Checked({ main: {} }) });
  fails(t, () => lacking.validate(), "MISSING_BEAN", "Table.db");
});

test("so is one that settings fill", async (t) => {
  const { container } = open(Plain(fromSettings("store")), { STORE_MAIN_NAME: "a" });
  t.is((await container.resolveAsync(Store)).seen, "a on db");
});

test("start waits for one that needs its own host", async (t) => {
  class Part {
    @Inject("db") db!: string;
    @Inject(() => Host) host: unknown;
  }
  class Whole {
    @Type(() => Part) part?: Part;
  }
  const InjectWhole: any = defineValue("InjectWhole", { type: Whole, schema: z.object({}) });
  @Bean()
  class Host {
    @InjectWhole({ part: {} }) whole!: Whole;
  }
  const container = open(Plain()).container.register(Host);
  await container.start();
  const host = container.resolve(Host);
  t.is(host.whole.part!.host, host);
  t.is(host.whole.part!.db, "db");
});

test("if one fails, the error has its path, and the others are released", async (t) => {
  const { container, log } = open(Checked({ shelf: { tables: [{ name: "bad" }, { name: "b" }] } }));
  await rejects(t, container.resolveAsync(Store), "INJECTION_FAILED", "Shelf.tables");
  await tick();
  t.deepEqual(log, ["b"]);
});
