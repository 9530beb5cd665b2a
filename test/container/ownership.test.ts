import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy, Value, providerOf } from "beanwire";
import { fails, rejects } from "../support/failure.js";

const tick = () => new Promise((resolve) => setImmediate(resolve));
const singleton = "singleton" as const;

function logged(log: string[], name: string) {
  return { useFactory: () => ({ dispose: () => log.push(name) }), scope: singleton };
}

test("a factory's own instance is disposed, whoever else has one of its class", async (t) => {
  const log: string[] = [];
  class Db {
    name = "main";
    @PreDestroy() dispose() {
      log.push(this.name);
    }
  }
  const replica = (c) => Object.assign(new Db(), { name: `copy of ${c.resolve(Db).name}` });
  const app = new Container()
    .register("replica", { useFactory: replica, scope: singleton })
    .register(Db, { scope: singleton });
  await app.start();
  await app.dispose();
  t.deepEqual(log, ["copy of main", "main"]);
});

test("a value or a singleton is not the scope's, by whatever way its factory came to it", async (t) => {
  const log: string[] = [];
  @Bean()
  class Pools {
    @Inject("value") value: unknown;
    @Inject("made") made: unknown;
  }
  const app = new Container()
    .register("value", { useValue: { dispose: () => log.push("value") } })
    .register("made", logged(log, "made"))
    .register("a", { useFactory: (c) => c.resolve(Pools).value, scope: "scoped" })
    .register("b", { useFactory: async (c) => c.resolve(Pools).made, scope: "scoped" });
  for (let round = 0; round < 3; round++) {
    await using scope = app.createScope();
    await Promise.all(["a", "b"].map((name) => scope.resolveAsync(name)));
  }
  t.deepEqual(log, []);
  await app.dispose();
  t.deepEqual(log, ["made"]);
});

test("a pooled object is disposed by each scope that takes it, or by the last of several", async (t) => {
  let returned = 0;
  const connection = { dispose: () => returned++ };
  const app = new Container().register("c", { useFactory: () => connection, scope: "scoped" });
  const open = () => {
    const scope = app.createScope();
    scope.createScope().register("c", { useValue: scope.resolve("c") });
    return scope;
  };
  await open().dispose();
  await open().dispose();
  t.is(returned, 2);
  const [first, second] = [open(), open()];
  await first.dispose();
  t.is(returned, 2);
  await second.dispose();
  t.is(returned, 3);
});

test("a bean goes before a younger one that it took later, by any route", async (t) => {
  class Locator {
    @Inject(Container) container!: Container;
    take = () => this.container.resolve("late");
  }
  class Provided {
    @Inject(providerOf("late")) take!: () => unknown;
  }
  const routes = [
    (c) => c.resolve(Locator),
    (c) => c.resolve(Provided),
    (c) => ({ take: () => c.resolve("late") }),
  ];
  for (const useFactory of routes) {
    const log: string[] = [];
    const app = new Container()
      .register("early", { useFactory, scope: singleton, dispose: () => log.push("early") })
      .register("late", logged(log, "late"));
    app.resolve<Locator>("early").take();
    await app.dispose();
    t.deepEqual(log, ["early", "late"]);
  }
});

test("a @PreDestroy reaches beans through members that it had never read, built or not", async (t) => {
  const log: string[] = [];
  class Reporter {
    @Inject("transient") parts: unknown;
  }
  @Bean({ scope: "scoped" })
  class Worker {
    @Inject("built", { lazy: true }) built: unknown;
    @Inject(providerOf(Reporter)) reporter!: () => Reporter;
    @PreDestroy() async end() {
      await tick();
      log.push(`worker ${!!this.built} ${!!this.reporter().parts}`);
    }
  }
  const app = new Container()
    .register("built", logged(log, "built"))
    .register("transient", { useToken: "new" })
    .register("new", logged(log, "new"));
  const worker = app.resolve(Worker);
  app.resolve("built");
  await app.dispose();
  t.deepEqual(log, ["worker true true", "new", "built"]);
  fails(t, () => worker.reporter(), "DISPOSED");
});

test("a @PreDestroy is told by name of a bean that had to go before it", async (t) => {
  @Bean()
  class Pool {
    @Inject("client", { lazy: true }) client: unknown;
    @PreDestroy() end() {
      return this.client;
    }
  }
  const useFactory = (c) => ({ pool: c.resolve(Pool), dispose() {} });
  const app = new Container().register("client", { useFactory, scope: singleton });
  await app.start();
  await rejects(t, app.dispose(), "DISPOSE_FAILED", '"client" has been disposed');
});

const failing = { useFactory: () => tick().then(() => JSON.parse("{")), scope: singleton };

test("a failed start disposes the scoped beans that hold what it built first, and they are built anew", async (t) => {
  const log: string[] = [];
  const transaction = (db) => ({ db, dispose: () => log.push("transaction") });
  const app = new Container()
    .register("db", logged(log, "db"))
    .register("transaction", { useFactory: transaction, args: ["db"], scope: "scoped" })
    .register("view", { useFactory: (db) => ({ db }), args: ["db"], scope: "scoped" })
    .register("bad", failing);
  const starting = app.start();
  const [busy, idle] = [app.createScope(), app.createScope()];
  const before = busy.resolve<any>("transaction").db;
  idle.resolve("view");
  await rejects(t, starting, "INJECTION_FAILED", "bad threw");
  t.deepEqual(log, ["transaction", "db"]);
  t.not(idle.resolve<any>("view").db, before);
  t.is(busy.resolve<any>("transaction").db, app.resolve("db"));
});

test("dispose waits for a failed start's clean-up, in which lazy members still work", async (t) => {
  const log: string[] = [];
  let disposing;
  @Bean({ args: ["pool"] })
  class Outbox {
    @Inject("db", { lazy: true }) db: unknown;
    @PreDestroy() async flush() {
      disposing = app.dispose();
      await tick();
      log.push(`flushed ${!!this.db}`);
    }
  }
  const app = new Container()
    .register("pool", { useValue: {}, dispose: () => log.push("pool") })
    .register(Outbox)
    .register("db", logged(log, "db"))
    .register("bad", failing);
  await rejects(t, app.start(), "INJECTION_FAILED");
  await disposing;
  t.deepEqual(log, ["flushed true", "db", "pool"]);
});

test("dispose during start waits for what is under way, and cleans it up once", async (t) => {
  const log: string[] = [];
  const app = new Container()
    .register("fast", logged(log, "fast"))
    .register("slow", { useFactory: tick, scope: singleton, dispose: () => log.push("slow") });
  await Promise.all([rejects(t, app.start(), "DISPOSED"), app.dispose()]);
  t.deepEqual(log, ["slow", "fast"]);
});

test("a scope's dispose waits for a host that still waits on the parent, and its parts are released", async (t) => {
  const log: string[] = [];
  class Timer {
    @PreDestroy() stop() {
      log.push("timer");
    }
  }
  class Handler {
    @Inject(Timer) timer!: Timer;
    @Inject("db") db: unknown;
  }
  const app = new Container().register("db", { useFactory: tick, scope: singleton });
  const scope = app
    .createScope()
    .register("request", { useValue: 1, dispose: () => log.push("request") });
  await Promise.all([rejects(t, scope.resolveAsync(Handler), "DISPOSED"), scope.dispose()]);
  t.deepEqual(log, ["timer", "request"]);
});

test("a bean that disposes its container while it is being built is disposed too", async (t) => {
  let [disposing, closed] = [undefined as unknown, 0];
  const useFactory = (c) => ((disposing = c.dispose()), { dispose: () => closed++ });
  fails(
    t,
    () => new Container().register("x", { useFactory, scope: singleton }).resolve("x"),
    "DISPOSED",
  );
  await disposing;
  t.is(closed, 1);
});

test("disposing a request's scope reads nothing of the singletons", async (t) => {
  let reads = 0;
  const settings = {
    get url() {
      return `read ${++reads}`;
    },
  };
  @Bean()
  class Db {
    @Value("url") url!: string;
  }
  @Bean({ scope: "scoped" })
  class Handler {
    @Inject(Db, { lazy: true }) db!: Db;
    @Inject("transaction") transaction: unknown;
    dispose() {}
  }
  const app = new Container({ settings });
  app.register("transaction", { useFactory: () => 1, args: [Db], scope: "scoped", dispose() {} });
  app.resolve(Db);
  const before = reads;
  await using scope = app.createScope();
  scope.resolve(Handler);
  await scope.dispose();
  t.is(reads, before);
});

test("a scoped bean that turns async on a later request goes on being built", async (t) => {
  const log: string[] = [];
  const slow: { wait?: Promise<unknown> } = {};
  @Bean({ scope: "scoped" })
  class Session {
    @PostConstruct() open() {
      return log.push("open") && slow.wait;
    }
    @PreDestroy() close() {
      log.push("close");
    }
  }
  const app = new Container();
  for (let round = 0; round < 3; round++) app.createScope().resolve(Session);
  log.length = 0;
  slow.wait = tick();
  const scope = app.createScope();
  fails(t, () => scope.resolve(Session), "ASYNC_BEAN");
  await scope.resolveAsync(Session);
  await scope.dispose();
  t.deepEqual(log, ["open", "close"]);
});
