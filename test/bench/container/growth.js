// Shapes of application whose cost must grow in step with their size. Each takes the library and a
// size, defines new classes, and returns `run`, which is timed, and `check`, which takes its result.
import assert from "node:assert/strict";
import { meanTime } from "./timing.js";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

/** A singleton class with a name of its own, which keeps its constructor's argument. */
function singletonClass({ Bean }, name, args = []) {
  const { [name]: type } = {
    [name]: class {
      constructor(dependency) {
        this.dependency = dependency;
      }
    },
  };
  Bean({ args })(type);
  return type;
}

function containerOf({ Container }, types) {
  const container = new Container();
  for (const type of types) container.register(type);
  return container;
}

/** `validate`, where every bean needs the same token and nothing provides it. */
export function missingToken(beanwire, size) {
  const types = range(size, (index) => singletonClass(beanwire, `Service${index}`, ["database"]));
  return {
    async run() {
      containerOf(beanwire, types).validate();
    },
    check({ reason }) {
      assert.equal(reason?.code, "MISSING_BEAN");
      assert.match(reason.message, /"database"/);
      assert.ok(reason.message.length < 30_000, "The message is not capped.");
    },
  };
}

/** `start` of a hub that holds all its plug-ins, each of which holds the hub. */
export function hubOfPlugins({ Bean, Container, Inject }, size) {
  class Hub {}
  Inject("plugin", { all: true })(Hub.prototype, "plugins");
  Bean()(Hub);
  const types = range(size, () => {
    class Plugin {}
    Inject(Hub)(Plugin.prototype, "hub");
    Bean({ as: "plugin" })(Plugin);
    return Plugin;
  });
  return {
    async run() {
      const container = containerOf({ Container }, [Hub, ...types]);
      await container.start();
      return container;
    },
    check({ value: container, reason }) {
      assert.ifError(reason);
      const hub = container.resolve(Hub);
      assert.equal(hub.plugins.length, size);
      assert.ok(hub.plugins.every((one, index) => one instanceof types[index] && one.hub === hub));
    },
  };
}

/** `start` of a chain of singletons, registered from the top, whose last constructor throws. */
export function failingChain(beanwire, size) {
  const failure = new Error("The database is down.");
  class Bottom {
    constructor() {
      throw failure;
    }
  }
  beanwire.Bean()(Bottom);
  const types = [Bottom];
  while (types.length < size) {
    types.push(singletonClass(beanwire, `Service${types.length}`, [types.at(-1)]));
  }
  types.reverse();
  return {
    run: () => containerOf(beanwire, types).start(),
    check({ reason }) {
      assert.equal(reason?.code, "INJECTION_FAILED");
      assert.equal(reason.cause, failure);
    },
  };
}

/** `start` of factories of which each calls `resolve` for the next. The last one is async. */
export const factoryChain =
  (order) =>
  ({ Container }, size) => {
    const providers = range(size, (index) => [
      `level${index}`,
      index === 0 ? async () => ({}) : (asker) => ({ below: asker.resolve(`level${index - 1}`) }),
    ]);
    if (order === "top first") providers.reverse();
    return {
      async run() {
        const container = new Container();
        for (const [token, useFactory] of providers) {
          container.register(token, { useFactory, scope: "singleton" });
        }
        await container.start();
        return container;
      },
      check({ value: container, reason }) {
        assert.ifError(reason);
        for (let index = 1; index < size; index++) {
          const { below } = container.resolve(`level${index}`);
          assert.equal(below, container.resolve(`level${index - 1}`));
        }
      },
    };
  };

/**
 * The time of one application of `size` beans. Every batch has `largest` new beans, so that both
 * sizes leave as much garbage.
 */
export async function growthTime({ observe }, shape, size, largest) {
  const beanwire = await import("beanwire");
  let applications;
  function prepare() {
    applications = range(largest / size, () => shape(beanwire, size));
    globalThis.gc();
  }
  async function run() {
    for (const one of applications) [one.outcome] = await Promise.allSettled([one.run()]);
  }
  const check = () => applications.forEach((one) => one.check(one.outcome));
  prepare();
  await run();
  check();
  const hooks = { beforeEach: prepare, afterEach: check };
  return (await observe(() => meanTime(run, { iterations: 2, ...hooks }))) / applications.length;
}
