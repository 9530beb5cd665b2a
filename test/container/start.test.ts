import test from "ava";
import { Bean, Container, Inject, PostConstruct } from "beanwire";
import { fails, rejects } from "../support/failure.js";

const tick = () => new Promise((resolve) => setImmediate(resolve));
const singleton = "singleton" as const;

test("a scope's start runs a factory again once its parent's singleton is ready", async (t) => {
  const app = new Container().register("db", { useFactory: async () => "up", scope: singleton });
  const scope = app.createScope();
  await scope.register("repo", { useFactory: (c) => c.resolve("db"), scope: singleton }).start();
  t.is(scope.resolve("repo"), "up");
});

test("start rejects with the failure of the bean that a factory resolved too early", async (t) => {
  @Bean()
  class Db {
    @PostConstruct() async connect() {
      throw new Error("refused");
    }
  }
  const app = new Container({ onError: (error) => t.fail(error.message) });
  app.register("repo", { useFactory: (c) => c.resolve(Db), scope: singleton });
  await rejects(t, app.start(), "INJECTION_FAILED", "Db.connect threw: refused");
});

for (const order of ["top", "bottom"]) {
  test(`each factory above an async bean runs twice at most, registered from the ${order}`, async (t) => {
    let runs = 0;
    const app = new Container();
    const levels = Array.from({ length: 200 }, (_, level) => level);
    for (const level of order === "top" ? levels.toReversed() : levels) {
      const useFactory = level ? (c) => (runs++, c.resolve(`${level - 1}`) + 1) : async () => 0;
      app.register(`${level}`, { useFactory, scope: singleton });
    }
    await app.start();
    t.is(app.resolve("199"), 199);
    t.true(runs <= 2 * 199, `${runs} runs`);
  });
}

test("a hub may have thousands of plug-ins that point back at it", async (t) => {
  @Bean()
  class Hub {
    @Inject("plugin", { all: true }) plugins!: Plugin[];
  }
  class Plugin {
    @Inject(Hub) hub!: Hub;
    sawAll = false;
    @PostConstruct() async ready() {
      this.sawAll = this.hub.plugins.length === 5000;
    }
  }
  const app = new Container();
  for (let count = 0; count < 5000; count++) {
    app.register("plugin", { useClass: Plugin, scope: singleton });
  }
  await app.start();
  t.true(app.resolve(Hub).plugins.every(({ sawAll }) => sawAll));
});

test("a long chain whose bottom fails is reported by that failure", async (t) => {
  const useFactory = () => tick().then(() => Promise.reject(new Error("down")));
  const app = new Container().register("0", { useFactory, scope: singleton });
  for (let level = 1; level < 3000; level++) {
    app.register(`${level}`, { useFactory: () => 1, args: [`${level - 1}`], scope: singleton });
  }
  t.is((await rejects(t, app.start(), "INJECTION_FAILED")).problem, "0 threw: down");
});

test("validate names a token that many beans miss once, and lists no more than a screenful", (t) => {
  const app = new Container().register("dataSource", { useValue: 1 });
  for (let index = 0; index < 500; index++) {
    app.register(`service${index}`, { useFactory: () => 1, args: ["datasource", `own${index}`] });
  }
  const { message, errors } = fails(t, () => app.validate(), "MISSING_BEAN", "1000 problems");
  t.is(errors.length, 1000);
  t.is(message.split('"datasource". It is needed in 500 places').length, 2);
  t.true(message.includes('Did you mean "dataSource"?') && message.length < 6000);
});

test("code that closes a cycle is reported alike the first time and later", (t) => {
  const messages = [0, 3].map((earlier) => {
    const container = new Container();
    let loops = false;
    class Job {
      constructor() {
        if (loops) container.resolve(Job);
      }
    }
    for (let round = 0; round < earlier; round++) container.resolve(Job);
    loops = true;
    return fails(t, () => container.resolve(Job), "CIRCULAR_DEPENDENCY", "Job → Job").message;
  });
  t.is(messages[0], messages[1]);
});
