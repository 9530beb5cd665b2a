// Builds that go on after whoever asked for them has ended.
import test from "ava";
import {
  Bean,
  Container,
  Inject,
  PostConstruct,
  PostStart,
  PreDestroy,
  PreStop,
  factoryOf,
  providerOf,
} from "beanwire";

const turn = () => new Promise((resolve) => setImmediate(resolve));
const tooEarly = { code: "ASYNC_BEAN" };

test("a scoped bean goes on to its next need after the transient that asked for it has failed", async (t) => {
  const scope = new Container()
    .register("pool", { useFactory: async () => "pool", scope: "singleton" })
    .register("locale", { useFactory: () => "en", scope: "scoped" })
    .register("session", { useFactory: (...all) => all, args: ["pool", "locale"], scope: "scoped" })
    .register("page", { useFactory: (session) => ({ session }), args: ["session"] })
    .createScope();
  t.throws(() => scope.resolve("page"), tooEarly);
  t.deepEqual(await scope.resolveAsync("page"), { session: ["pool", "en"] });
});

test("a singleton that finishes after a failed create gets none of that call's arguments", async (t) => {
  @Bean({ args: ["pool"] })
  class Store {
    given: unknown[];
    constructor(...given) {
      this.given = given;
    }
  }
  class Report {
    @Inject(Store) store;
    constructor(readonly year) {}
  }
  const app = new Container().register("pool", {
    useFactory: async () => "pool",
    scope: "singleton",
  });
  t.throws(() => app.create(Report, { extraArgs: [1843] }), tooEarly);
  t.deepEqual((await app.resolveAsync(Store)).given, ["pool"]);
});

test("what an abandoned factory was given is cleaned up once it has ended", async (t) => {
  const events: string[] = [];
  class Cursor {
    @PreDestroy() close() {
      events.push("cursor");
    }
  }
  const app = new Container()
    .register("pool", {
      useFactory: () => ({ dispose: () => events.push("pool") }),
      scope: "singleton",
    })
    .register("rows", {
      useFactory: () => turn().then(() => events.push("read")),
      args: ["pool", Cursor],
    });
  t.throws(() => app.resolve("rows"), tooEarly);
  await app.dispose();
  t.deepEqual(events, ["read", "cursor", "pool"]);
});

test("an abandoned bean that was to be owned is disposed when it arrives", async (t) => {
  const events: string[] = [];
  class Link {
    @PostConstruct() open() {
      return turn();
    }
    dispose() {
      events.push("link");
    }
  }
  class ByClass {
    @Inject(Link, { owned: true }) link;
  }
  class ByFactory {
    @Inject("file", { owned: true }) file;
  }
  const app = new Container().register("file", {
    useFactory: async () => ({ dispose: () => events.push("file") }),
  });
  t.throws(() => app.resolve(ByFactory), tooEarly);
  t.throws(() => app.resolve(ByClass), tooEarly);
  await app.dispose();
  t.deepEqual(events, ["file", "link"]);
});

test("the parts of an abandoned bean outlast its @PostConstruct, those that it makes too", async (t) => {
  const events: string[] = [];
  class Part {
    constructor(readonly name = "given") {}
    dispose() {
      events.push(this.name);
    }
  }
  class Importer {
    @Inject(Part, { owned: true }) part;
    @Inject(factoryOf(Part), { owned: true }) newPart;
    @PostConstruct() async open() {
      await turn();
      this.newPart("made");
      events.push("opened");
    }
  }
  const app = new Container();
  t.throws(() => app.resolve(Importer), tooEarly);
  await app.dispose();
  t.deepEqual(events, ["opened", "made", "given"]);
});

for (const asks of ["its container", "a provider"]) {
  test(`an abandoned bean that leads to itself through ${asks} is reported as a cycle`, async (t) => {
    let runs = 0;
    const later = async (resolve) => {
      runs++;
      await turn();
      if (runs < 5) resolve();
    };
    class Client {
      @Inject(providerOf("api")) api;
      @PostConstruct() open() {
        return later(this.api);
      }
    }
    const reported: string[] = [];
    const app = new Container({ onError: ({ problem }) => reported.push(problem) });
    app.register("api", { useFactory: (asker) => [asker.resolve("client")], scope: "singleton" });
    if (asks === "a provider") app.register("client", { useClass: Client });
    else app.register("client", { useFactory: (asker) => later(() => asker.resolve("api")) });
    t.throws(() => app.resolve("api"), tooEarly);
    for (let count = 0; count < 3; count++) await turn();
    t.is(runs, 1);
    t.deepEqual(reported, ['These beans need each other: "client" → "api" → "client".']);
  });
}

test("a start that overlaps a failing one shares its failure, and a later one tries again", async (t) => {
  const events: string[] = [];
  @Bean()
  class Server {
    @PostStart() listen() {
      events.push("listen");
    }
    @PreStop() close() {
      events.push("close");
    }
  }
  let attempts = 0;
  const connect = () => {
    if (++attempts === 1) throw new Error("down");
  };
  const app = new Container()
    .register("db", { useFactory: connect, scope: "singleton" })
    .register(Server);
  const starts = [app.start(), app.start(), app.createScope().start()];
  await Promise.all(starts.map((one) => t.throwsAsync(one, { message: /db threw: down/ })));
  await Promise.all([app.start(), app.start()]);
  t.deepEqual(events, ["listen"]);
});

test("a frozen bean that a factory makes from another of its class is disposed too", async (t) => {
  const closed: string[] = [];
  class Client {
    readonly driver = "pg";
    #role;
    constructor(role = "writer") {
      this.#role = role;
      Object.freeze(this);
    }
    dispose() {
      closed.push(this.#role);
    }
  }
  const app = new Container().register(Client, { scope: "singleton" }).register("reader", {
    useFactory: () => new Client("reader"),
    args: [Client],
    scope: "singleton",
  });
  app.resolve("reader");
  await app.dispose();
  t.deepEqual(closed, ["reader", "writer"]);
});
