import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  PreDestroy,
  factoryOf,
  providerOf,
  release,
} from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";

function world() {
  const log: string[] = [];
  class Socket {
    @PreDestroy() release() {
      log.push("socket released");
    }
    dispose() {
      log.push("socket disposed");
    }
  }
  class Client {
    @Inject(Socket, { owned: true }) socket!: Socket;
    @PreDestroy() end() {
      log.push("client");
    }
  }
  return { log, Socket, Client, ended: ["client", "socket released", "socket disposed"] };
}

test("an owned transient ends right after its host, the first time and later", async (t) => {
  const { log, Client, ended } = world();
  const app = new Container().register(Client, { scope: "scoped" });
  for (let round = 0; round < 3; round++) {
    const scope = app.createScope();
    scope.resolve(Client);
    await scope.dispose();
    t.deepEqual(log.splice(0), ended);
    await release(app.create(Client));
    t.deepEqual(log.splice(0), ended);
  }
});

test("owned covers all, lazy, providerOf and async factories", async (t) => {
  const closed: number[] = [];
  let count = 0;
  const open = (id = ++count) => ({ dispose: () => closed.push(id) });
  class Host {
    @Inject("slow", { owned: true }) slow!: object;
    @Inject("file", { owned: true, all: true }) files!: object[];
    @Inject("file", { owned: true, lazy: true }) later!: object;
    @Inject(providerOf("file"), { owned: true }) another!: () => object;
  }
  const app = new Container()
    .register("slow", { useFactory: async () => open() })
    .register("file", { useFactory: () => open() });
  const host = await app.createAsync(Host);
  t.not(host.later, host.another());
  await release(host);
  t.deepEqual(closed.sort(), [1, 2, 3, 4]);
});

test("owned leaves a singleton, a value and a stub alone", async (t) => {
  const { log, Socket, Client } = world();
  await release(new Container().register(Socket, { scope: "singleton" }).create(Client));
  await release(testContainer().override(Socket, { useValue: new Socket() }).create(Client));
  const { unit, stubOf } = isolate(Client);
  await release(unit);
  t.deepEqual(stubOf(Socket).dispose.calls, []);
  t.deepEqual(log, ["client", "client", "client"]);
});

test("an owned transient is disposed when its host fails", async (t) => {
  const { log, Client } = world();
  class Broken extends Client {
    @PostConstruct() fail() {
      throw new Error("refused");
    }
  }
  const app = new Container();
  fails(t, () => app.resolve(Broken), "INJECTION_FAILED");
  await app.dispose();
  t.deepEqual(log, ["socket released", "socket disposed"]);
});

function layers() {
  const log: string[] = [];
  const layer = (name: string, scope: string, ...args: unknown[]) => ({
    useFactory: (...held: unknown[]) => ({ held, dispose: () => log.push(name) }),
    args,
    scope,
  });
  const app = new Container()
    .register("db", layer("db", "singleton"))
    .register("repo", layer("repo", "transient", "db"))
    .register("service", layer("service", "singleton", "repo"))
    .register("session", layer("session", "scoped", "service"))
    .register("other", layer("other", "singleton"));
  return { app, log, layer };
}

test("unregister disposes the holders, then the bean, and holders are built anew", async (t) => {
  const { app, log } = layers();
  await app.start();
  const scope = app.createScope();
  const [session, other] = [scope.resolve("session"), app.resolve("other")];
  await app.unregister("db");
  t.deepEqual(log, ["session", "service", "db"]);
  t.false(app.has("db"));
  fails(t, () => app.resolve("service"), "MISSING_BEAN", '"db"');
  fails(t, () => app.validate(), "MISSING_BEAN", '"db"');
  app.register("db", { useValue: "new" });
  t.deepEqual(app.resolve("service").held[0].held, ["new"]);
  t.not(scope.resolve("session"), session);
  t.is(app.resolve("other"), other);
});

test("unregister touches only its own container's registrations", async (t) => {
  const { app, log, layer } = layers();
  const db = app.resolve("db");
  const scope = app.createScope().register("db", layer("own db", "singleton"));
  scope.resolve("db");
  for (const container of [scope, scope, testContainer(app, t)]) await container.unregister("db");
  await app.unregister("never registered");
  t.is(scope.resolve("db"), db);
  t.deepEqual(log, ["own db"]);
});

test("unregister takes a class's aliases along, and reports a clean-up that fails", async (t) => {
  @Bean({ as: "mailer" })
  class Smtp {
    dispose() {
      throw new Error("stuck");
    }
  }
  const app = new Container().register("mailer", { useValue: "earlier" }).register(Smtp);
  app.resolve("mailer");
  await rejects(t, app.unregister(Smtp), "DISPOSE_FAILED", "stuck");
  t.is(app.resolve("mailer"), "earlier");
  await app.dispose();
  await rejects(t, app.unregister("mailer"), "DISPOSED");
});

test("unregister waits for a bean that is being built, and disposes it", async (t) => {
  const closed: string[] = [];
  const useFactory = () => new Promise((done) => setTimeout(done, 1, "db"));
  const app = new Container().register("db", {
    useFactory,
    scope: "singleton",
    dispose: (db) => closed.push(db),
  });
  await Promise.allSettled([app.resolveAsync("db"), app.unregister("db")]);
  t.deepEqual(closed, ["db"]);
});

const laterParts = {
  lazy: (Socket) => [Inject(Socket, { owned: true, lazy: true }), (host) => host.part],
  providerOf: (Socket) => [Inject(providerOf(Socket), { owned: true }), (host) => host.part()],
  factoryOf: (Socket) => [Inject(factoryOf(Socket), { owned: true }), (host) => host.part()],
};

for (const [name, describe] of Object.entries(laterParts)) {
  test(`what an owned ${name} gives ends with a host that has no clean-up of its own`, async (t) => {
    const { log, Socket } = world();
    const [Part, use] = describe(Socket) as any[];
    @Bean({ scope: "scoped" })
    class Host {
      @Part part!: unknown;
    }
    const app = new Container();
    use(app.createScope().resolve(Host));
    await app.dispose();
    t.deepEqual(log, ["socket released", "socket disposed"]);
  });

  test(`what an owned ${name} gives to a @PreDestroy is ended too`, async (t) => {
    const { log, Socket } = world();
    const [Part, use] = describe(Socket) as any[];
    @Bean()
    class Host {
      @Part part!: unknown;
      @PreDestroy() end() {
        use(this);
      }
    }
    const app = new Container();
    app.resolve(Host);
    await app.dispose();
    t.deepEqual(log, ["socket released", "socket disposed"]);
  });
}

test("a singleton is not a part, also when an alias gives it inside a cycle", async (t) => {
  let disposed = 0;
  class Spoke {
    @Inject("hub", { owned: true }) hub!: unknown;
  }
  @Bean()
  class Hub {
    @Inject(Spoke) spoke!: Spoke;
    dispose() {
      disposed++;
    }
  }
  const app = new Container().register("hub", { useToken: Hub });
  await release(app.resolve(Hub).spoke);
  t.is(disposed, 0);
  await app.dispose();
  t.is(disposed, 1);
});

for (const route of ["value", "factory"]) {
  test(`a bean outlives an older one that holds it under another token: ${route}`, async (t) => {
    const log: string[] = [];
    @Bean()
    class Db {
      dispose() {
        log.push("db");
      }
    }
    @Bean()
    class Outbox {
      @Inject(providerOf("store")) store!: () => unknown;
      dispose() {
        log.push("outbox");
      }
    }
    const app = new Container().register("store", { useValue: undefined });
    const outbox = app.resolve(Outbox);
    const db = app.resolve(Db);
    if (route === "value") app.register("store", { useValue: db });
    else app.register("store", { useFactory: () => db, scope: "singleton" });
    outbox.store();
    await app.dispose();
    t.deepEqual(log, ["outbox", "db"]);
  });
}
