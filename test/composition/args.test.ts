import test from "ava";
import { Bean, Container, Inject, factoryOf, providerOf, setting } from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";

@Bean()
class Clock {}

@Bean({ args: [setting("main", String)] })
class Db {
  @Inject(Clock) clock!: Clock;
  constructor(readonly url: string) {}
}

const settings = { main: "pg://main", replica: "pg://replica" };
const list = (...values: unknown[]) => values;
const edgesOf = (app: Container) =>
  app.graph().edges.map(({ from, to, kind }) => `${from} ${kind} ${to}`);

test("a factory gets its args, the first time and later", (t) => {
  const args = [Clock, () => Db, setting("replica"), providerOf(Clock)];
  const app = new Container({ settings }).register("list", { useFactory: list, args });
  for (let round = 0; round < 3; round++) {
    const [clock, db, url, later, ...others] = app.resolve("list");
    t.is(clock, later());
    t.is(db, app.resolve(Db));
    t.deepEqual([url, others], ["pg://replica", []]);
  }
  t.deepEqual(app.register("none", { useFactory: list, args: [] }).resolve("none"), []);
});

test("the args of a registration replace those of the class, for that registration alone", (t) => {
  const app = new Container({ settings });
  app.register("replica", { useClass: Db, args: [setting("replica")], scope: "transient" });
  for (let round = 0; round < 3; round++) {
    t.deepEqual({ ...app.resolve("replica") }, { clock: new Clock(), url: "pg://replica" });
    t.is(app.create(Db).url, "pg://main");
  }
  t.is(app.register(Db, { args: [setting("replica")] }).resolve(Db).url, "pg://replica");
});

test("validate finds what is missing, circular or captured in args", (t) => {
  const app = new Container()
    .register("missing", { useFactory: list, args: ["absent", setting("unset")] })
    .register("a", { useFactory: list, args: ["b"] })
    .register("b", { useClass: Db, args: ["a"] })
    .register("request", { fromScope: true })
    .register("cache", { useFactory: list, args: ["request"], scope: "singleton" });
  const { errors } = fails(t, () => app.validate(), "MISSING_BEAN", "missing(#0)");
  t.deepEqual(
    errors.map(({ code }) => code),
    ["MISSING_BEAN", "MISSING_SETTING", "CIRCULAR_DEPENDENCY", "SCOPE_MISMATCH"],
  );
});

test("start awaits a factory's args, and dispose ends it before them", async (t) => {
  const log: string[] = [];
  const scope = "singleton";
  const dispose = (name: string) => log.push(name);
  const app = new Container()
    .register("client", { useFactory: (db) => `client of ${db}`, args: ["db"], scope, dispose })
    .register("db", { useFactory: async () => "db", scope, dispose });
  t.deepEqual(edgesOf(app), ["client constructor db"]);
  await app.start();
  await app.dispose();
  t.deepEqual(log, ["client of db", "db"]);
});

test("args are resolved in the scope that asks, and follow an override", (t) => {
  const app = new Container().register("greeting", { useFactory: list, args: ["user"] });
  for (const user of ["ada", "grace", "edsger"]) {
    t.deepEqual(app.createScope().register("user", { useValue: user }).resolve("greeting"), [user]);
  }
  t.deepEqual(testContainer(app, t).override("user", { useValue: "fake" }).resolve("greeting"), [
    "fake",
  ]);
});

test("args that cannot be used are refused, and nothing is registered", (t) => {
  const app = new Container();
  fails(t, () => app.register("a", { useValue: 1, args: [] }), "INVALID_PROVIDER", "args");
  fails(t, () => app.register("a", { useFactory: list, args: Clock }), "INVALID_PROVIDER", "list");
  fails(
    t,
    () => app.register("a", { useClass: Db, args: [undefined] }),
    "INVALID_ANNOTATION",
    "Db(#0)",
  );
  t.false(app.has("a"));
});

const realFactories = {
  "declares it": { useFactory: list, args: [Db] },
  "resolves it": { useFactory: (app: Container) => [app.resolve(Db)] },
  "resolves all of it": { useFactory: (app: Container) => app.resolveAll(Db) },
};
for (const [how, provider] of Object.entries(realFactories)) {
  test(`isolate stubs the dependency of a real factory that ${how}`, (t) => {
    class Unit {
      @Inject("repo") repo!: unknown[];
    }
    const app = new Container().register(Db).register("repo", provider);
    const { unit, stubOf } = isolate(Unit, { app, real: ["repo"] });
    t.is(unit.repo[0], stubOf(Db));
  });
}

@Bean({ scope: "transient", args: [Clock] })
class Report {
  @Inject("user") user!: string;
  constructor(
    readonly clock: Clock,
    readonly year: number,
    readonly title = "untitled",
  ) {
    if (year < 0) throw new Error("No such year.");
  }
}

class Printer {
  @Inject(factoryOf(Report)) newReport!: (year: number, title?: string) => Report;
}

const reporting = () => new Container().register("user", { useValue: "root" }).register(Printer);

test("extraArgs and factoryOf fill the last parameters, on every call", (t) => {
  const app = reporting();
  for (const year of [2020, 2021, 2022]) {
    const expected = { user: "root", clock: new Clock(), year, title: "untitled" };
    t.deepEqual({ ...app.create(Report, { extraArgs: [year] }) }, expected);
    t.deepEqual({ ...app.resolve(Printer).newReport(year) }, expected);
    t.is(app.resolve(Printer).newReport(year, "sales").title, "sales");
  }
  fails(t, () => app.resolve(Printer).newReport(-1), "INJECTION_FAILED", "No such year.");
  fails(t, () => app.create(Report, { extraArgs: 1 }), "INVALID_VALUE", "extraArgs");
});

test("a class with no annotations gets extraArgs, and its dependencies do not", (t) => {
  class Part {
    constructor(readonly size = 0) {}
  }
  class Whole {
    @Inject(Part) part!: Part;
    constructor(readonly size: number) {}
  }
  const whole = new Container().create(Whole, { extraArgs: [5] });
  t.deepEqual([whole.size, whole.part.size], [5, 0]);
});

test("createAsync waits for the other arguments, and factoryOf refuses to", async (t) => {
  const slow = () => reporting().register(Clock, { useFactory: async () => new Clock() });
  t.is((await slow().createAsync(Report, { extraArgs: [1] })).year, 1);
  fails(t, () => slow().resolve(Printer).newReport(1), "ASYNC_BEAN", "Clock");
});

test("factoryOf creates in its host's scope, and not after that is disposed", async (t) => {
  const scope = reporting().createScope().register("user", { useValue: "ada" });
  const { newReport } = scope.resolve(Printer);
  t.is(newReport(1).user, "ada");
  await scope.dispose();
  fails(t, () => newReport(1), "DISPOSED");
});

test("validate, graph and start see through factoryOf", async (t) => {
  t.deepEqual(edgesOf(reporting()), [
    "Printer lazy Report",
    "Report constructor Clock",
    "Report member user",
  ]);
  await t.notThrowsAsync(reporting().start());
  await rejects(t, new Container().register(Printer).start(), "MISSING_BEAN", "Report.user");
});

test("tests can replace what factoryOf creates, and pass extraArgs", (t) => {
  const fake = { year: 0 };
  t.is(
    testContainer(reporting(), t)
      .override(Report, { useValue: fake })
      .resolve(Printer)
      .newReport(1),
    fake,
  );
  const printer = isolate(Printer);
  t.is(printer.unit.newReport(1), printer.stubOf(Report));
  const { unit, stubOf } = isolate(Report, { extraArgs: [1999] });
  t.is(unit.clock, stubOf(Clock));
  t.is(unit.year, 1999);
});
