import { mock } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Bean, Container, PostConstruct, PostStart, PreDestroy, PreStop } from "beanwire";

const hooks = { PostConstruct, PostStart, PreStop, PreDestroy };
const ENDING = ["PostStart", "PreStop", "PreDestroy", "a dispose method", "a dispose callback"];
let count = 0;

/**
 * Starts and disposes a job that holds a database, and does `work` at that step of its life. Gives
 * what is logged at once, and what is logged when ten seconds have passed.
 */
async function live(step, work, options = {}) {
  const { inScope = false, end = (app) => app.dispose() } = options;
  const { shown = (warning) => warning.split(" after")[0] } = options;
  const log = [];
  const root = new Container({ onError: ({ message }) => log.push(message) });
  const app = inScope ? root.createScope() : root;
  const run = () => work(app, log);
  // The same warning is printed only once, so each job has a name of its own.
  const name = `Job${count++}`;
  const Job = Object.defineProperty(class {}, "name", { value: name });
  const method = step === "a dispose method" ? "dispose" : "run";
  Object.defineProperty(Job.prototype, method, { value: run, configurable: true });
  hooks[step]?.()(Job.prototype, method, Object.getOwnPropertyDescriptor(Job.prototype, method));
  Bean({ args: ["db"] })(Job);
  const closeDb = () => log.push("db closed");
  app.register("db", { useFactory: () => ({}), scope: "singleton", dispose: closeDb });
  app.register(Job, step === "a dispose callback" ? { dispose: run } : {});
  mock.method(console, "warn", (warning) => log.push(shown(warning.replace(name, "Job"))));
  mock.timers.enable({ apis: ["setTimeout"] });
  try {
    app.start().catch(() => {});
    await tick();
    void end(app, Job).then(() => log.push("ended"));
    await tick();
    const atOnce = log.splice(0);
    mock.timers.tick(10_000);
    await tick();
    return [atOnce, log];
  } finally {
    mock.reset();
  }
}

const waitingFor = (step, method = "dispose") =>
  `${method}() is still waiting for ${/Start|Stop/.test(step) ? "Job.run" : "Job"}`;

for (const inScope of [false, true]) {
  const where = inScope ? "a scope" : "a root";

  for (const step of ENDING) {
    test.serial(`${step} in ${where} may return the promise of dispose()`, async (t) => {
      const logs = await live(step, (app) => app.dispose(), { inScope });
      t.deepEqual(logs, [["db closed", "ended"], []]);
    });

    test.serial(`${step} in ${where} that awaits dispose() is given up on`, async (t) => {
      const work = async (app, log) => {
        await app.dispose();
        log.push("went on");
      };
      const [atOnce, later] = await live(step, work, { inScope });
      t.deepEqual(atOnce, []);
      t.deepEqual(later.slice(0, 2), [waitingFor(step), "db closed"]);
      t.deepEqual(later.slice(2).sort(), ["ended", "went on"]);
    });

    test.serial(`${step} in ${where} that only begins dispose() keeps its beans`, async (t) => {
      const work = async (app, log) => {
        void (async () => await app.dispose())();
        for (let turn = 0; turn < 100; turn++) await undefined;
        log.push("flushed");
      };
      t.deepEqual(await live(step, work, { inScope }), [["flushed", "db closed", "ended"], []]);
    });
  }

  for (const step of [...ENDING, "PostConstruct"]) {
    test.serial(`${step} in ${where} that awaits dispose() later on is named`, async (t) => {
      const work = async (app) => {
        await undefined;
        await app.dispose();
      };
      t.deepEqual(await live(step, work, { inScope }), [[], [waitingFor(step)]]);
    });
  }
}

test.serial("a hook that is merely slow is named, and still waited for", async (t) => {
  t.deepEqual(await live("PreStop", () => new Promise(() => {})), [[], [waitingFor("PreStop")]]);
});

test.serial("what a hook throws after it was given up on goes to onError", async (t) => {
  const [, later] = await live("PreDestroy", async (app) => {
    await app.dispose();
    throw new Error("too late");
  });
  t.is(later.filter((entry) => entry.includes("too late")).length, 1);
});

test.serial("a @PostStart that awaits start() is named", async (t) => {
  const logs = await live("PostStart", (app) => app.createScope().start(), { end: async () => {} });
  t.deepEqual(logs, [["ended"], [waitingFor("PostStart", "start")]]);
});

test.serial("a @PreDestroy may await the unregister of a bean that it does not hold", async (t) => {
  const end = (app, Job) => app.unregister(Job);
  t.deepEqual(await live("PreDestroy", (app) => app.unregister("other"), { end }), [["ended"], []]);
  t.deepEqual(await live("PreDestroy", (app) => app.unregister("db"), { end }), [
    [],
    [waitingFor("PreDestroy", "unregister")],
  ]);
});

test.serial(
  "the warning blames an await of dispose() only where a hook is seen to call it",
  async (t) => {
    const adviceFor = async (work) => {
      const [, [warning]] = await live("PreStop", work, { shown: (text) => text.split(" s. ")[1] });
      return warning;
    };
    t.is(
      await adviceFor(() => new Promise(() => {})),
      "Look there for a promise that never settles.",
    );
    t.is(
      await adviceFor(async (app) => void (await app.dispose())),
      "A hook that is still running has called dispose(), and must not await it.",
    );
  },
);
