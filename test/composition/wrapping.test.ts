import test from "ava";
import { Bean, Container, Inject, providerOf } from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails } from "../support/failure.js";

abstract class Repo {
  abstract find(): string;
}
class Sql extends Repo {
  find() {
    return "sql";
  }
}
@Bean({ as: Repo })
class Cached extends Repo {
  @Inject(Repo) inner!: Repo;
  find() {
    return `cached ${this.inner.find()}`;
  }
}
@Bean({ scope: "transient", args: [Repo] })
class Logged extends Repo {
  constructor(readonly inner: Repo) {
    super();
  }
  find() {
    return `logged ${this.inner.find()}`;
  }
}
class Lazy extends Repo {
  @Inject(Repo, { lazy: true }) inner!: Repo;
  @Inject(providerOf(Repo)) again!: () => Repo;
  find() {
    return `lazy ${this.inner.find()} ${this.again().find()}`;
  }
}

const around = (inner: Repo) => ({ find: () => `around ${inner.find()}` });
const base = () => new Container({ strict: true }).register(Repo, { useClass: Sql });

const wrappers = {
  as: ["cached sql", (app) => app.register(Cached)],
  "a field": ["cached sql", (app) => app.register(Repo, { useClass: Cached })],
  "a constructor": ["logged sql", (app) => app.register(Repo, { useClass: Logged })],
  "an alias": ["logged sql", (app) => app.register(Logged).register(Repo, { useToken: Logged })],
  "lazy and providerOf": ["lazy sql sql", (app) => app.register(Repo, { useClass: Lazy })],
  args: ["around sql", (app) => app.register(Repo, { useFactory: around, args: [Repo] })],
  "a factory's container": [
    "around sql",
    (app) => app.register(Repo, { useFactory: (own) => around(own.resolve(Repo)) }),
  ],
  "two layers": [
    "logged cached sql",
    (app) => app.register(Cached).register(Repo, { useClass: Logged }),
  ],
};

for (const [how, [expected, wrap]] of Object.entries(wrappers)) {
  test(`a wrapper gets the registration before its own, through ${how}`, async (t) => {
    const parent = base();
    for (const app of [wrap(base()), wrap(parent.createScope()), testContainer(wrap(base()), t)]) {
      await app.start();
      for (const asker of [app, app, app, app.createScope()]) {
        t.is(asker.resolve(Repo).find(), expected);
      }
    }
    t.is(parent.resolve(Repo).find(), "sql");
  });
}

test("with all, a bean gets every registration but its own", (t) => {
  class Each extends Repo {
    @Inject(Repo, { all: true }) repos!: Repo[];
    find() {
      return this.repos.map((repo) => repo.find()).join();
    }
  }
  const app = base()
    .register(Repo, { useValue: around(new Sql()) })
    .register(Repo, { useClass: Each });
  t.deepEqual(
    [1, 2, 3].map(() => app.resolve(Repo).find()),
    Array(3).fill("sql,around sql"),
  );
});

test("with nothing to wrap, it is a cycle", (t) => {
  const app = new Container().register(Repo, { useClass: Logged });
  fails(t, () => app.validate(), "CIRCULAR_DEPENDENCY");
  fails(t, () => app.resolve(Repo), "CIRCULAR_DEPENDENCY");
});

test("the graph leads from the wrapper to what it wraps", (t) => {
  t.deepEqual(base().register(Repo, { useClass: Logged }).graph().edges, [
    { from: "Repo#2", to: "Repo", member: "Logged(#0)", kind: "constructor" },
  ]);
});

test("a wrapper waits for an async bean, and is disposed before it", async (t) => {
  const log: string[] = [];
  const lifetime = { scope: "singleton", dispose: (repo: Repo) => log.push(repo.find()) };
  const app = new Container()
    .register(Repo, { useFactory: async () => new Sql(), ...lifetime })
    .register(Repo, { useClass: Logged, ...lifetime });
  await app.resolveAsync(Repo);
  await app.dispose();
  t.deepEqual(log, ["logged sql", "sql"]);
});

test("an override replaces every layer, and isolate stubs what is wrapped", (t) => {
  const app = base().register(Cached);
  const container = testContainer(app, t).override(Repo, { useValue: { find: () => "fake" } });
  t.is(container.resolve(Repo).find(), "fake");
  t.is(container.resolve(Cached).find(), "cached fake");
  const { unit, stubOf } = isolate(Cached, { app });
  t.is(unit.inner, stubOf(Repo));
});
