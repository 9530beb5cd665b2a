// @own-process: it watches the heap.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import test from "ava";
import { Container, Inject, PreDestroy, factoryOf, providerOf, release } from "beanwire";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

async function survivors(references) {
  // A WeakRef holds its target until the current job ends.
  await new Promise((resolve) => setImmediate(resolve));
  collect();
  return references.filter((reference) => reference.deref()).length;
}

class Job {
  close() {}
  dispose() {}
}
PreDestroy()(Job.prototype, "close", Object.getOwnPropertyDescriptor(Job.prototype, "close"));

test("a container keeps no transient, not even a disposable one", async (t) => {
  const container = new Container();
  const made = [1, 2, 3].flatMap(() => [
    container.resolve(Job),
    container.create(Job),
    container.inject(new Job()),
  ]);
  const references = made.splice(0).map((job) => new WeakRef(job));
  t.is(await survivors(references), 0);
  t.truthy(container.resolve(Job));
});

test("a root keeps neither a disposed scope nor one with nothing to dispose", async (t) => {
  const root = new Container().register(Job, { scope: "scoped" });
  root.register("echo", { useFactory: (c) => c.resolve("request"), scope: "scoped" });
  async function serve(disposable) {
    const request = {};
    const scope = root.createScope().register("request", { useValue: request });
    scope.resolve("echo");
    if (disposable) await (scope.resolve(Job), scope.dispose());
    return new WeakRef(request);
  }
  const references = await Promise.all([true, false, true, false].map(serve));
  t.is(await survivors(references), 0);
  t.truthy(root.resolve(Job));
});

test("a root keeps no scope that had only async beans, nor the request that began a singleton", async (t) => {
  const root = new Container()
    .register("db", { useFactory: async (container) => ({ container }), scope: "singleton" })
    .register("user", { useFactory: async (c) => c.resolveAsync("db"), scope: "scoped" });
  async function serve() {
    const request = {};
    await root.createScope().register("request", { useValue: request }).resolveAsync("user");
    return new WeakRef(request);
  }
  t.is(await survivors(await Promise.all([1, 2, 3].map(serve))), 0);
  t.truthy(root.resolve("db").container);
});

for (const ask of [factoryOf, providerOf]) {
  test(`a bean keeps no product of an owned ${ask.name} that has been released`, async (t) => {
    class Queue {}
    Inject(ask(Job), { owned: true })(Queue.prototype, "newJob");
    const queue = new Container().resolve(Queue);
    const jobs = [1, 2, 3].map(() => queue.newJob());
    jobs.slice(1).forEach((job) => release(job));
    const references = jobs.splice(0).map((job) => new WeakRef(job));
    t.is(await survivors(references), 1);
    release(queue);
    t.is(await survivors(references), 0);
  });
}
