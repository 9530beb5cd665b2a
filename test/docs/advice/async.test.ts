import { Bean, Inject, PostConstruct, defineValue, factoryOf, providerOf } from "beanwire";
import { app, follow, followWith, injected } from "./follow.js";

const withDb = (scope = "transient") =>
  app().register("db", { useFactory: async () => 7, scope } as never);
const started = async (container) => (await container.start(), container);

class Repo {
  @Inject("db") db;
}

const AWAIT = "Await resolveAsync(), createAsync() or injectAsync() instead, in a factory too";
const START = 'or register it with scope: "singleton" and await start() first.';

/** Each call that cannot wait, and the same with one that can. */
const calls = {
  resolve: [(from) => from.resolve(Repo).db, async (from) => (await from.resolveAsync(Repo)).db],
  create: [(from) => from.create(Repo).db, async (from) => (await from.createAsync(Repo)).db],
  inject: [
    (from) => from.inject(new Repo()).db,
    async (from) => (await from.injectAsync(new Repo())).db,
  ],
  factory: ["resolve", "resolveAsync"].map(
    (call) => (from) =>
      from.register("repo", { useFactory: (own) => own[call]("db") }).resolveAsync("repo"),
  ),
  lazy: [(from) => injected(Inject("db", { lazy: true }), from), (from) => from.resolveAsync("db")],
  providerOf: [
    (from) => injected(Inject(providerOf("db")), from)(),
    (from) => from.resolveAsync("db"),
  ],
};

for (const [name, [now, waiting]] of Object.entries(calls)) {
  follow({
    title: `ASYNC_BEAN of a transient, through ${name}`,
    mistake: () => now(withDb()),
    says: ["ASYNC_BEAN", AWAIT, START],
    mended: [() => waiting(withDb()), async () => now(await started(withDb("singleton")))],
    gives: 7,
  });
  follow({
    title: `ASYNC_BEAN of a scoped bean, through ${name}`,
    mistake: () => now(withDb("scoped").createScope()),
    says: [AWAIT, "or resolve it that way in its scope first."],
    mended: [
      () => waiting(withDb("scoped").createScope()),
      async () => {
        const scope = withDb("scoped").createScope();
        await scope.resolveAsync("db");
        return now(scope);
      },
    ],
    gives: 7,
  });
}

class Db {
  isOpen = false;
  @PostConstruct() async open() {
    this.isOpen = await Promise.resolve(true);
  }
}
@Bean()
class SharedDb extends Db {}

follow({
  mistake: () => app().resolve(SharedDb),
  says: ["or register it and await start() first."],
  mended: [
    async () => (await app().resolveAsync(SharedDb)).isOpen,
    async () => (await started(app().register(SharedDb))).resolve(SharedDb).isOpen,
  ],
  gives: true,
});

follow({
  mistake: () => app().resolve(Db),
  says: ["Db is built asynchronously", START],
  mended: [
    async () => (await app().resolveAsync(Db)).isOpen,
    async () => (await started(app().register(Db, { scope: "singleton" }))).resolve(Db).isOpen,
  ],
  gives: true,
});

followWith(async (make) => (await make()).isOpen, {
  wrong: () => injected(Inject(factoryOf(Db)))(),
  says: ["Await createAsync(), also in place of a factoryOf function."],
  right: [() => app().createAsync(Db)],
  gives: true,
});

class Client {
  @(defineValue("InjectDb", { type: Db })({})) db;
}
followWith(async (call) => (await app()[call](Client)).db.isOpen, {
  wrong: "resolve",
  says: ["needed by Client.db", `${AWAIT}.`],
  right: ["resolveAsync", "createAsync"],
  gives: true,
});
