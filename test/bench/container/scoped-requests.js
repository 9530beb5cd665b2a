// Requests whose scoped beans have to be disposed, as a transaction does.
import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate } from "node:timers/promises";
import { services } from "./programs.js";
import { meanTime, timePerOperation } from "./timing.js";

/** A scoped `Handler` that holds a scoped "transaction", which holds the request and a "pool". */
function requestClasses({ Bean }) {
  class Transaction {
    disposals = 0;
    constructor(pool, request) {
      this.pool = pool;
      this.request = request;
    }
    dispose() {
      this.disposals++;
    }
  }
  class Handler {
    disposals = 0;
    constructor(transaction) {
      this.transaction = transaction;
    }
    dispose() {
      this.disposals++;
      this.wasFirst = this.transaction.disposals === 0;
    }
  }
  Bean({ scope: "scoped", args: ["pool", "request"] })(Transaction);
  Bean({ scope: "scoped", args: [Transaction] })(Handler);
  return { Transaction, Handler };
}

function checkHandler({ transaction, disposals, wasFirst }, request, pool) {
  if (transaction.request !== request || transaction.pool !== pool) {
    throw new Error("Wrong result: a transaction has a wrong dependency.");
  }
  if (disposals !== 1 || transaction.disposals !== 1 || !wasFirst) {
    throw new Error("Wrong result: a request's beans were not disposed once each, in order.");
  }
}

/** Registers and builds `count` singletons, of which the last has a `lazy` member. */
async function startSingletons({ Bean, Inject }, container, count) {
  const classes = {};
  for (const [index, { name, needs }] of services("Service", count).entries()) {
    const type = (classes[name] = class {});
    if (index === count - 1) Inject(classes.Service0, { lazy: true })(type.prototype, "first");
    Bean({ args: needs.map((need) => classes[need.name]) })(type);
    container.register(type);
  }
  container.register("pool", { useToken: classes[`Service${count - 1}`] });
  await container.start();
}

export async function disposingRequestTime({ observe }, singletons) {
  const beanwire = await import("beanwire");
  const { Transaction, Handler } = requestClasses(beanwire);
  const container = new beanwire.Container().register("request", { fromScope: true });
  await startSingletons(beanwire, container.register(Transaction).register(Handler), singletons);
  const pool = container.resolve("pool");
  if (!pool.first) throw new Error("Wrong result: the lazy member is empty.");

  const capacity = 1024;
  const handlers = new Array(capacity).fill(null);
  const requests = handlers.slice();
  async function run(size) {
    for (let index = 0; index < size; index++) {
      const scope = container.createScope();
      scope.register("request", { useValue: (requests[index] = { id: index }) });
      handlers[index] = scope.resolve(Handler);
      await scope.dispose();
    }
  }
  function check(size) {
    for (let index = 0; index < size; index++) checkHandler(handlers[index], requests[index], pool);
    handlers.fill(null);
  }
  return timePerOperation({ run, check, capacity }, observe);
}

/** The time per request, when `count` of them at once wait for a pool that is still opening. */
export async function concurrentRequestTime({ observe }, count) {
  const beanwire = await import("beanwire");
  const { Transaction, Handler } = requestClasses(beanwire);
  const context = new AsyncLocalStorage();
  const requests = Array.from({ length: count }, (_, id) => ({ id }));
  let container, handlers;
  async function begin(pool) {
    await setImmediate();
    return new Transaction(pool, context.getStore());
  }
  async function serve() {
    const scope = container.createScope();
    const handler = await scope.resolveAsync(Handler);
    await scope.dispose();
    return handler;
  }
  async function run() {
    container = new beanwire.Container()
      .register("pool", { useFactory: () => setImmediate({}), scope: "singleton" })
      .register(Transaction, {
        useFactory: async (asker) => begin(await asker.resolveAsync("pool")),
        scope: "scoped",
      });
    handlers = await Promise.all(requests.map((request) => context.run(request, serve)));
  }
  function afterEach() {
    const pool = container.resolve("pool");
    handlers.forEach((handler, index) => checkHandler(handler, requests[index], pool));
  }
  await run();
  afterEach();
  return (await observe(() => meanTime(run, { iterations: 2, afterEach }))) / count;
}
