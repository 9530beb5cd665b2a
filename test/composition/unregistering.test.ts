import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Container, Inject, PostConstruct } from "beanwire";

/** A database, and an import that holds it and is under way until `finish` is called. */
function importing() {
  const log = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const work = () => finished.then(() => log.push("imported"));
  class Repo {
    @Inject("db") db;
  }
  class Import {
    @Inject(Repo) repo;
    @PostConstruct() run() {
      return work();
    }
  }
  const dispose = () => log.push("closed");
  const app = new Container().register("db", { useFactory: () => 1, scope: "singleton", dispose });
  return { app, log, finish, work, Repo, Import };
}

const ways = {
  resolveAsync: ({ app, Import }) => app.resolveAsync(Import),
  createAsync: ({ app, Import }) => app.createAsync(Import),
  injectAsync: ({ app, Import }) => app.injectAsync(new Import()),
  "a scope": ({ app, Import }) => app.createScope().resolveAsync(Import),
  "a singleton in between": ({ app, Repo, Import }) =>
    app.register(Repo, { scope: "singleton" }).resolveAsync(Import),
  "a factory's args": ({ app, work }) =>
    app.register("job", { useFactory: work, args: ["db"] }).resolveAsync("job"),
  "a factory's container": ({ app, work }) =>
    app.register("job", { useFactory: (c) => c.resolveAsync("db").then(work) }).resolveAsync("job"),
};

for (const [way, begin] of Object.entries(ways)) {
  test(`unregister waits for a transient under way that holds the bean: ${way}`, async (t) => {
    const story = importing();
    const calls = [begin(story), story.app.unregister("db")];
    await tick();
    story.finish();
    await Promise.all(calls);
    t.deepEqual(story.log, ["imported", "closed"]);
  });
}

test("it does not wait for a transient that holds other beans", async (t) => {
  const { app, log, Import } = importing();
  void app.register("other", { useValue: 1, dispose: () => log.push("other") }).createAsync(Import);
  await app.unregister("other");
  t.deepEqual(log, ["other"]);
});

test("nor for the factory that calls it", async (t) => {
  const { app, log } = importing();
  const useFactory = async (c) => {
    await c.resolveAsync("db");
    await c.unregister("db");
  };
  await app.register("swap", { useFactory }).resolveAsync("swap");
  t.deepEqual(log, ["closed"]);
});

test("a second unregister keeps the order of the first, and waits for it", async (t) => {
  const { app, log, finish, Import } = importing();
  app.register(Import, { scope: "singleton", dispose: () => log.push("holder closed") });
  void app.resolveAsync(Import);
  void app.unregister("db");
  const second = app.unregister("db");
  finish();
  await second;
  t.deepEqual(log, ["imported", "holder closed", "closed"]);
});
