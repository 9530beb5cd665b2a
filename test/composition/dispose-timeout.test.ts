import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Bean, Container, Inject, PostStart, PreDestroy, PreStop } from "beanwire";
import { rejects } from "../support/failure.js";

const never = () => new Promise(() => {});

/** A container with a database, which is the last to be disposed. */
function appWith(log: string[], options = {}) {
  const dispose = () => log.push("db closed");
  return new Container(options).register("db", {
    useFactory: () => ({}),
    scope: "singleton",
    dispose,
  });
}

async function overrunsOf(t, container: Container) {
  const { errors } = await rejects(t, container.dispose({ timeout: 5 }), "DISPOSE_FAILED");
  return errors.map(({ problem }) => problem.replace(" did not finish within 5 ms.", ""));
}

test("each hook or clean-up that takes too long is named, and the rest go on", async (t) => {
  const log: string[] = [];
  @Bean()
  class Worker {
    @Inject("db") db!: object;
    @PreStop() drain() {
      return never();
    }
    @PreStop({ order: 1 }) async pause() {
      log.push("paused");
    }
    @PreDestroy() flush() {
      return never();
    }
    dispose() {
      log.push("disposing");
      return never();
    }
  }
  const app = appWith(log).register(Worker);
  await app.start();
  t.deepEqual(await overrunsOf(t, app), ["Worker.drain", "Worker.flush", "Disposing Worker"]);
  t.deepEqual(log, ["paused", "disposing", "db closed"]);
});

test("it ends waits that began earlier: in a scope, or in a dispose with no limit", async (t) => {
  const log: string[] = [];
  const app = appWith(log).register("tx", { useFactory: () => 1, scope: "scoped", dispose: never });
  const scope = app.createScope();
  scope.resolve("db");
  scope.resolve("tx");
  const earlier = [scope.dispose(), app.dispose()];
  await tick();
  t.deepEqual(await overrunsOf(t, app), ["Disposing tx"]);
  await Promise.all(earlier);
  t.deepEqual(log, ["db closed"]);
});

test("a @PostStart that hangs is given up on, and start rejects", async (t) => {
  @Bean()
  class Server {
    @PostStart() listen() {
      return never();
    }
  }
  const app = new Container().register(Server);
  const starting = rejects(t, app.start(), "DISPOSED");
  await tick();
  t.deepEqual(await overrunsOf(t, app), ["Server.listen"]);
  await starting;
});

test("a build that hangs is given up on, and its bean is disposed if it comes", async (t) => {
  const log: string[] = [];
  let connect;
  const app = appWith(log).register("queue", {
    useFactory: () => new Promise((resolve) => (connect = resolve)),
    args: ["db"],
    scope: "singleton",
    dispose: () => log.push("queue closed"),
  });
  const asking = rejects(t, app.resolveAsync("queue"), "DISPOSED");
  t.deepEqual(await overrunsOf(t, app), ['Building "queue"']);
  t.deepEqual(log, ["db closed"]);
  connect({});
  await asking;
  await tick();
  t.deepEqual(log, ["db closed", "queue closed"]);
});

test("what a clean-up throws after it was given up on goes to onError", async (t) => {
  const problems: string[] = [];
  let fail;
  const app = new Container({ onError: ({ problem }) => problems.push(problem) });
  app.register("pool", { useValue: 1, dispose: () => new Promise((_, reject) => (fail = reject)) });
  await overrunsOf(t, app);
  fail(new Error("Too late."));
  await tick();
  t.deepEqual(problems, ["Disposing pool threw: Too late."]);
});

test("clean-ups that end in time leave no timer, and Infinity is no limit", async (t) => {
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  for (const timeout of [60_000, Infinity]) {
    const before = timers();
    const dispose = () => new Promise((resolve) => setTimeout(resolve, 5));
    await new Container().register("pool", { useValue: 1, dispose }).dispose({ timeout });
    t.true(timers() <= before);
  }
});

test("a timeout that is no number is refused, and nothing is disposed", async (t) => {
  const log: string[] = [];
  const app = appWith(log);
  app.resolve("db");
  for (const timeout of ["5", NaN, -1, null] as any[]) {
    await rejects(t, app.dispose({ timeout }), "INVALID_VALUE", "timeout of dispose()");
  }
  t.deepEqual(log, []);
  await app.dispose("SIGTERM" as any);
  t.deepEqual(log, ["db closed"]);
});
