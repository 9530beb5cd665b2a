import test from "ava";
import { Container, Inject, PostConstruct, PostStart, PreDestroy, PreStop, Value } from "beanwire";
import { testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";
import { containerWith, providers } from "./providers.js";

/** A server that holds a database. Each step is async and logged, and fails if it is in `broken`. */
function story() {
  const log = [];
  const broken = new Set();
  class Logged {
    name = "";
    async note(step) {
      await undefined;
      log.push(`${step} ${this.name}`);
      if (broken.delete(log.at(-1))) throw new Error(`no ${step}`);
    }
    @PostConstruct() init() {
      return this.note("init");
    }
    @PreDestroy() close() {
      return this.note("close");
    }
    dispose() {
      return this.note("dispose");
    }
  }
  class Db extends Logged {
    name = "db";
  }
  class Server extends Logged {
    name = "server";
    @Inject("db") db;
  }
  return { log, broken, types: { server: Server, db: Db } };
}

const BUILT = ["init db", "init server"];
const ENDED = ["close server", "dispose server", "close db", "dispose db"];

for (const [way, provide] of Object.entries(providers)) {
  for (const scope of ["singleton", "scoped"]) {
    test(`${way}: concurrent calls build and dispose a ${scope} bean once, in order`, async (t) => {
      const { log, types } = story();
      const app = containerWith(provide, types, scope);
      const request = app.createScope();
      const asks = ["server", "db", "server"].map((id) => request.resolveAsync(id));
      const [server, db, again] = await Promise.all(asks);
      t.true(server === again && server.db === db);
      await Promise.all([app.dispose(), request.dispose(), app.dispose()]);
      t.deepEqual(log, [...BUILT, ...ENDED]);
    });
  }

  test(`${way}: after a failure the next call tries again`, async (t) => {
    const { log, broken, types } = story();
    const app = containerWith(provide, types);
    broken.add("init db");
    await rejects(t, app.resolveAsync("server"), "INJECTION_FAILED", "no init");
    await app.resolveAsync("server");
    await app.dispose();
    t.deepEqual(log, ["init db", ...BUILT, ...ENDED]);
  });

  test(`${way}: a failed start disposes what it built, and can be repeated`, async (t) => {
    const { log, broken, types } = story();
    const app = containerWith(provide, types);
    broken.add("init server");
    await rejects(t, app.start(), "INJECTION_FAILED", "no init");
    t.deepEqual(log.splice(0), [...BUILT, "close db", "dispose db"]);
    await app.start();
    t.deepEqual(log, BUILT);
  });

  test(`${way}: dispose goes on past failures, and rejects with them all`, async (t) => {
    const { log, broken, types } = story();
    const app = containerWith(provide, types);
    await app.start();
    for (const step of ENDED) broken.add(step);
    t.is((await rejects(t, app.dispose(), "DISPOSE_FAILED")).errors.length, 4);
    t.deepEqual(log, [...BUILT, ...ENDED]);
  });

  test(`${way}: nobody disposes a transient`, async (t) => {
    const { log, types } = story();
    const app = containerWith(provide, types, "transient");
    t.not(await app.resolveAsync("db"), await app.resolveAsync("db"));
    await app.dispose();
    t.deepEqual(log, ["init db", "init db"]);
  });

  test(`${way}: an owned transient ends right after its host`, async (t) => {
    const { log, types } = story();
    class Owner extends types.server {
      @Inject("db", { owned: true }) db = undefined;
    }
    const app = containerWith(provide, { db: types.db }, "transient");
    await app.register(Owner, { scope: "singleton" }).start();
    await app.dispose();
    t.deepEqual(log, [...BUILT, ...ENDED]);
  });

  test(`${way}: each hook runs once, however many call start and dispose`, async (t) => {
    const { log, types } = story();
    class Hooked extends types.db {
      @PostStart() listen() {
        return this.note("start");
      }
      @PreStop() drain() {
        return this.note("stop");
      }
    }
    const app = containerWith(provide, { db: Hooked });
    await Promise.all([app.start(), app.start(), app.createScope().start()]);
    await app.start();
    await Promise.all([app.dispose(), app.dispose()]);
    t.deepEqual(log, ["init db", "start db", "stop db", "close db", "dispose db"]);
  });

  test(`${way}: the last registration wins, and existing beans keep theirs`, async (t) => {
    const app = containerWith(provide, story().types);
    const server = await app.resolveAsync("server");
    const [db] = [1, 2, 3].map(() => app.resolve("db"));
    provide(app, "db", story().types.db, "singleton");
    t.not(await app.resolveAsync("db"), db);
    t.true(app.resolve("server") === server && server.db === db);
    t.deepEqual(
      app.resolveAll("db").map((one) => one === db),
      [true, false],
    );
  });

  test(`${way}: unregister disposes the holder, which is built anew`, async (t) => {
    const { log, types } = story();
    const app = containerWith(provide, types);
    await app.start();
    await app.unregister("db");
    t.false(app.has("db"));
    t.deepEqual(log.slice(2, 4), ENDED.slice(0, 2));
    t.is((await app.register("db", { useValue: 1 }).resolveAsync("server")).db, 1);
  });

  test(`${way}: a singleton cannot need a scoped bean`, async (t) => {
    for (const provideScoped of Object.values(providers)) {
      const { types } = story();
      const app = containerWith(provide, { server: types.server });
      provideScoped(app, "db", types.db, "scoped");
      await rejects(t, app.createScope().resolveAsync("server"), "SCOPE_MISMATCH");
    }
  });

  test(`${way}: validate and graph build nothing`, (t) => {
    let built = 0;
    class Counted {
      number = ++built;
    }
    const app = containerWith(provide, { counted: Counted });
    app.validate();
    app.graph();
    t.is(built, 0);
  });

  test(`${way}: a test container has its own instances, and leaves the app as it is`, async (t) => {
    const { log, types } = story();
    const app = containerWith(provide, types);
    const server = await app.resolveAsync("server");
    const copy = testContainer(app);
    t.not((await copy.resolveAsync("server")).db, server.db);
    t.is((await copy.override("db", { useValue: 1 }).resolveAsync("server")).db, 1);
    await copy.dispose();
    t.is(log.filter((step) => step === "close db").length, 1);
    t.true(app.resolve("server") === server && app.resolve("db") === server.db);
  });

  test(`${way}: settings are read on each injection, and no message shows one`, async (t) => {
    const settings = { key: "" };
    class Client {
      @Value("key") key!: string;
      @PostConstruct() check() {
        if (this.key === "hunter2") throw new Error(`${this.key} is wrong`);
      }
    }
    const app = containerWith(provide, { client: Client }, "transient", { settings });
    for (settings.key of ["a", "b", "c"]) t.like(await app.resolveAsync("client"), settings);
    settings.key = "hunter2";
    await rejects(t, app.resolveAsync("client"), "INJECTION_FAILED", "*** is wrong");
  });

  test(`${way}: a disposed container takes no registration`, async (t) => {
    const app = new Container();
    await app.dispose();
    fails(t, () => provide(app, "db", story().types.db, "singleton"), "DISPOSED");
  });
}
