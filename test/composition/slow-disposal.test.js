import { mock } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import { Bean, Container, PostConstruct, PostStart, PreDestroy, PreStop } from "beanwire";

/** What is warned of in the ten seconds after the container's start and disposal have begun. */
async function warningsOf(Hook, work) {
  class Job {
    async run() {
      await work(app);
    }
  }
  Hook()(Job.prototype, "run", Object.getOwnPropertyDescriptor(Job.prototype, "run"));
  Bean()(Job);
  const app = new Container().register(Job);
  const warn = mock.method(console, "warn", () => {});
  mock.timers.enable({ apis: ["setTimeout"] });
  try {
    app.start().catch(() => {});
    await tick();
    void app.dispose();
    await tick();
    mock.timers.tick(10_000);
    return warn.mock.calls.map((call) => call.arguments[0]);
  } finally {
    mock.reset();
  }
}

const hooks = [
  ["PostConstruct", PostConstruct, "Job"],
  ["PostStart", PostStart, "Job.run"],
  ["PreStop", PreStop, "Job.run"],
  ["PreDestroy", PreDestroy, "Job"],
];

for (const [name, Hook, label] of hooks) {
  test.serial(`a @${name} that awaits dispose() is named after ten seconds`, async (t) => {
    const [warning, ...others] = await warningsOf(Hook, (app) => app.dispose());
    t.true(warning.includes(`still waiting for ${label} after 10 s`), warning);
    t.deepEqual(others, []);
  });
}

test.serial("a disposal that ends is not warned of", async (t) => {
  t.deepEqual(await warningsOf(PreStop, () => {}), []);
});
