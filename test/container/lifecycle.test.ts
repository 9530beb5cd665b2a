import test from "ava";
import { Bean, Container, Inject, PostConstruct, PreDestroy, release } from "beanwire";
import { fails, rejects } from "../support/failure.js";

const tick = () => new Promise((resolve) => setImmediate(resolve));
const singleton = "singleton" as const;

function gate() {
  let open!: (value?: unknown) => void;
  const promise = new Promise((resolve) => (open = resolve));
  return { open, promise };
}

@Bean()
class Db {
  connected = false;
  @PostConstruct() async connect() {
    await tick();
    this.connected = true;
  }
}

class Repo {
  @Inject(Db) db!: Db;
  sawConnected = false;
  @PostConstruct() ready() {
    this.sawConnected = this.db.connected;
  }
}

test("resolve of an unfinished bean is ASYNC_BEAN; resolveAsync waits for it", async (t) => {
  const container = new Container();
  fails(t, () => container.resolve(Repo), "ASYNC_BEAN", "Db is built", "Repo.db", "resolveAsync");
  fails(t, () => container.resolve(Db), "ASYNC_BEAN");
  t.true((await container.resolveAsync(Repo)).sawConnected);
  t.true(container.resolve(Repo).sawConnected);
});

test("createAsync and injectAsync wait too", async (t) => {
  t.true((await new Container().createAsync(Repo)).sawConnected);
  t.true((await new Container().injectAsync(new Repo())).sawConnected);
});

test("concurrent calls build a singleton once, even after a refused resolve", async (t) => {
  let runs = 0;
  const useFactory = async () => (runs++, await tick(), {});
  const container = new Container().register("x", { useFactory, scope: singleton });
  fails(t, () => container.resolve("x"), "ASYNC_BEAN");
  const beans = await Promise.all([1, 2, 3].map(() => container.createScope().resolveAsync("x")));
  t.deepEqual([new Set(beans).size, runs], [1, 1]);
});

test("a rejected factory fails every waiter, and is tried again later", async (t) => {
  let runs = 0;
  const useFactory = async () => (++runs === 1 ? Promise.reject(new Error("down")) : "up");
  const container = new Container().register("x", { useFactory, scope: singleton });
  const waiters = [1, 2].map(() =>
    rejects(t, container.resolveAsync("x"), "INJECTION_FAILED", "down"),
  );
  await Promise.all(waiters);
  t.is(await container.resolveAsync("x"), "up");
});

test("a refused transient goes no further, and its rejection is not left unhandled", async (t) => {
  class Host {
    @Inject("slow") slow: unknown;
    @PostConstruct() ready() {
      t.fail("An abandoned bean became ready.");
    }
  }
  for (const useFactory of [tick, () => Promise.reject(new Error("late"))]) {
    const container = new Container().register("slow", { useFactory });
    fails(t, () => container.resolve(Host), "ASYNC_BEAN", '"slow"', "Host.slow");
    await tick().then(tick);
  }
});

test("code that returns a promise only later is caught then", async (t) => {
  let result: unknown = 1;
  class Host {
    @PostConstruct() ready() {
      return result;
    }
  }
  const container = new Container().register("x", { useFactory: () => result });
  [1, 2, 3].forEach(() => [container.resolve("x"), container.resolve(Host)]);
  result = Promise.resolve(2);
  fails(t, () => container.resolve("x"), "ASYNC_BEAN");
  fails(t, () => container.resolve(Host), "ASYNC_BEAN");
  t.is(await container.resolveAsync("x"), 2);
});

test("start builds singletons in dependency order, independent ones at once", async (t) => {
  const log: string[] = [];
  const { open, promise } = gate();
  const slow = (name) => ({ useFactory: () => (log.push(name), promise), scope: singleton });
  @Bean({ args: ["a", "b"] })
  class App {
    constructor() {
      log.push("app");
    }
  }
  const container = new Container().register(App).register(Repo);
  const started = container.register("a", slow("a")).register("b", slow("b")).start();
  await tick();
  t.deepEqual(log, ["a", "b"]);
  open();
  await started;
  await container.start();
  t.deepEqual(log, ["a", "b", "app"]);
  t.true(container.resolve(Repo).sawConnected);
});

test("start validates first, and builds nothing if that fails", async (t) => {
  const container = new Container()
    .register("x", { useFactory: () => t.fail("It was built."), scope: singleton })
    .register("alias", { useToken: "missing" });
  await rejects(t, container.start(), "MISSING_BEAN", '"missing"');
});

function loggingDisposal(log: string[]) {
  return (name, make) => ({ useFactory: make, scope: singleton, dispose: () => log.push(name) });
}

test("if start fails, what it built is disposed, slower beans too, and it can be tried again", async (t) => {
  const log: string[] = [];
  let broken = true;
  const bean = loggingDisposal(log);
  const container = new Container()
    .register(
      "earlier",
      bean("earlier", () => 0),
    )
    .register(
      "fast",
      bean("fast", () => 1),
    )
    .register(
      "slow",
      bean("slow", () => tick().then(tick)),
    )
    .register(
      "bad",
      bean("bad", async () => broken && Promise.reject(new Error("no"))),
    );
  container.resolve("earlier");
  await rejects(t, container.start(), "INJECTION_FAILED", "bad threw: no");
  t.deepEqual(log.splice(0), ["slow", "fast"]);
  broken = false;
  await container.start();
  await container.dispose();
  t.deepEqual(log.sort(), ["bad", "earlier", "fast", "slow"]);
});

test("dispose runs each kind of clean-up once, dependents first, waiting for each", async (t) => {
  const log: string[] = [];
  @Bean()
  class Sync {
    [Symbol.dispose]() {
      log.push("Symbol.dispose");
    }
  }
  @Bean({ args: [Sync] })
  class Async {
    async [Symbol.asyncDispose]() {
      await tick();
      log.push("Symbol.asyncDispose");
    }
    dispose() {
      log.push("a second way");
    }
  }
  @Bean({ args: [Async] })
  class Annotated {
    @PreDestroy() async dispose() {
      await tick();
      log.push("@PreDestroy");
    }
  }
  @Bean({ args: [Annotated, "transient", "value"] })
  class Plain {
    dispose() {
      log.push("dispose");
    }
  }
  const foreign = () => ({ dispose: () => log.push("not the container's") });
  const container = new Container()
    .register("transient", { useFactory: foreign })
    .register("value", { useValue: foreign() })
    .register("again", { useFactory: (c) => c.resolve(Plain), scope: singleton })
    .register("given", { useFactory: foreign, scope: singleton, dispose: () => log.push("given") });
  container.resolve("again");
  container.resolve("given");
  await Promise.all([container.dispose(), container.dispose()]);
  t.deepEqual(log, ["given", "dispose", "@PreDestroy", "Symbol.asyncDispose", "Symbol.dispose"]);
});

test("a lazy dependency outlives its dependent, although it is younger", async (t) => {
  const log: string[] = [];
  @Bean()
  class Late {
    dispose() {
      log.push("late");
    }
  }
  @Bean()
  class Early {
    @Inject(Late, { lazy: true }) late!: Late;
    dispose() {
      log.push("early");
    }
  }
  const container = new Container();
  t.truthy(container.resolve(Early).late);
  await container.dispose();
  t.deepEqual(log, ["early", "late"]);
});

test("dispose goes on past failures, and reports them all", async (t) => {
  const log: string[] = [];
  const container = new Container()
    .register("a", { useValue: 1, dispose: () => log.push("a") })
    .register("b", { useValue: 1, dispose: () => Promise.reject(new Error("b failed")) });
  container.createScope().register("c", { useValue: 1, dispose: () => JSON.parse("{") });
  const { errors } = await rejects(t, container.dispose(), "DISPOSE_FAILED", "b failed");
  t.deepEqual([log, errors.map(({ cause }) => cause.name)], [["a"], ["SyntaxError", "Error"]]);
  await t.notThrowsAsync(container.dispose());
});

test("await using disposes a scope, and a root disposes open scopes before its own beans", async (t) => {
  const log: string[] = [];
  const root = new Container()
    .register("root", { useValue: "root", dispose: (name) => log.push(name) })
    .register("x", {
      useFactory: (c) => c.resolve<string>("name"),
      scope: "scoped",
      dispose: (name) => log.push(name),
    });
  root.createScope().createScope().register("name", { useValue: "open" }).resolve("x");
  {
    await using scope = root.createScope().register("name", { useValue: "using" });
    scope.resolve("x");
  }
  await root.dispose();
  t.deepEqual(log, ["using", "open", "root"]);
});

test("a bean that finishes while its container is being disposed is disposed too", async (t) => {
  const log: string[] = [];
  const { open, promise } = gate();
  const root = new Container();
  root.register("x", { useFactory: () => promise, scope: "scoped", dispose: () => log.push("x") });
  const wanted = rejects(t, root.createScope().resolveAsync("x"), "DISPOSED");
  const closing = root.dispose();
  await tick();
  open();
  await Promise.all([closing, wanted]);
  t.deepEqual(log, ["x"]);
});

test("a disposed container, and every scope below it, answers DISPOSED", async (t) => {
  class Plain {}
  const root = new Container().register("x", { useValue: 1 });
  const scope = root.createScope();
  [root, scope, root, scope].forEach((c) => [c.resolve("x"), c.resolve(Plain), c.create(Plain)]);
  await root.dispose();
  for (const c of [root, scope] as any[]) {
    for (const call of [
      "resolve",
      "resolveAll",
      "has",
      "register",
      "create",
      "createScope",
      "validate",
      "graph",
    ]) {
      fails(t, () => c[call](Plain), "DISPOSED");
    }
    fails(t, () => c.resolve("x"), "DISPOSED");
    fails(t, () => c.inject({}), "DISPOSED");
    fails(t, () => c.tsyringe, "DISPOSED");
    await rejects(t, c.resolveAsync("x"), "DISPOSED");
    await rejects(t, c.start(), "DISPOSED");
  }
});

test("start runs a factory again that resolved an async singleton too early", async (t) => {
  const useFactory = (c) => c.resolve(Db).connected;
  const container = new Container().register("x", { useFactory, scope: singleton });
  await container.start();
  t.true(container.resolve("x"));
  container.register("slow", { useFactory: tick });
  container.register("never", { useFactory: (c) => c.resolve("slow"), scope: singleton });
  await rejects(t, container.start(), "ASYNC_BEAN", '"slow"');
});

test("a value or the container, passed on by a factory, is not the scope's to dispose", async (t) => {
  const pool = { dispose: () => t.fail("The value was disposed.") };
  const root = new Container()
    .register("pool", { useValue: pool })
    .register("db", {
      useFactory: (c) => [c.resolve("self"), c.resolve("pool")][1],
      scope: "scoped",
    })
    .register("self", { useFactory: (c) => c, scope: singleton });
  for (let round = 0; round < 3; round++) t.is(root.createScope().resolve("db"), pool);
  await root.dispose();
});

test("what a factory injects through create outlives the factory's bean", async (t) => {
  const log: string[] = [];
  class Store {
    @Inject("db") db: unknown;
  }
  @Bean()
  class App {
    @Inject("store", { lazy: true }) store: unknown;
    dispose() {
      log.push("app");
    }
  }
  const bean = loggingDisposal(log);
  const container = new Container()
    .register(
      "db",
      bean("db", () => 1),
    )
    .register(
      "store",
      bean("store", (c) => c.create(Store)),
    );
  t.truthy(container.resolve(App).store);
  await container.dispose();
  t.deepEqual(log, ["app", "store", "db"]);
});

function slowBean(log: string[]) {
  class Slow {
    @Inject("partner") partner: unknown;
    @PostConstruct() async open() {
      await tick().then(tick);
      log.push("open");
    }
    @PreDestroy() async close() {
      await tick();
      log.push("close");
    }
  }
  return Slow;
}

test("a bean that becomes ready after its cycle has failed is disposed before start rejects", async (t) => {
  const log: string[] = [];
  class Failing {
    @Inject("slow") slow: unknown;
    @PostConstruct() async open() {
      throw new Error("no");
    }
  }
  const container = new Container()
    .register("partner", { useClass: Failing, scope: singleton })
    .register("slow", { useClass: slowBean(log), scope: singleton });
  await rejects(t, container.start(), "INJECTION_FAILED", "Failing.open");
  t.deepEqual(log, ["open", "close"]);
});

test("dispose waits for a host under way, which is then released", async (t) => {
  const log: string[] = [];
  const container = new Container().register("partner", { useValue: 1 });
  const wanted = rejects(t, container.createAsync(slowBean(log)), "DISPOSED");
  await container.dispose();
  t.is(log[0], "open");
  await wanted.then(tick).then(tick);
  t.deepEqual(log, ["open", "close"]);
});

test("release and a second injectAsync wait for each @PreDestroy in turn", async (t) => {
  const log: string[] = [];
  class Host extends slowBean(log) {
    @PreDestroy() async first() {
      await tick().then(tick).then(tick);
      log.push("first");
    }
  }
  const container = new Container().register("partner", { useValue: 1 });
  await release(await container.injectAsync(await container.injectAsync(new Host())));
  t.deepEqual(log, ["open", "first", "close", "open", "first", "close"]);
});
