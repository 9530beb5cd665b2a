import { AsyncLocalStorage } from "node:async_hooks";
import test from "ava";
import { Bean, Container, Inject, PostConstruct } from "beanwire";

const tick = () => new Promise((resolve) => setImmediate(resolve));

test("requests that wait for one singleton are each built in their own async context", async (t) => {
  const user = new AsyncLocalStorage<string>();
  @Bean({ scope: "scoped", args: ["db"] })
  class Session {
    seen = [user.getStore()];
    @Inject("transaction") setTransaction(opener: string) {
      this.seen.push(opener, user.getStore());
    }
    @PostConstruct() ready() {
      this.seen.push(user.getStore());
    }
  }
  const app = new Container()
    .register("db", { useFactory: tick, scope: "singleton" })
    .register("transaction", { useFactory: () => tick().then(() => user.getStore()) });
  const names = ["ada", "bob", "cy"];
  const serve = (name) => user.run(name, () => app.createScope().resolveAsync(Session));
  const sessions = await Promise.all(names.map(serve));
  t.deepEqual(
    sessions.map(({ seen }) => seen),
    names.map((name) => [name, name, name, name]),
  );
});

test("two callers that enter one cycle keep their contexts", async (t) => {
  const user = new AsyncLocalStorage<string>();
  const end = (other) => {
    class End {
      @Inject("slow") slow: unknown;
      @Inject(other) other: unknown;
      readyFor?: string;
      @PostConstruct() ready() {
        this.readyFor = user.getStore();
      }
    }
    return { useClass: End, scope: "singleton" as const };
  };
  const app = new Container().register("slow", { useFactory: tick });
  app.register("a", end("b")).register("b", end("a"));
  const ends = ["a", "b"].map((name) => user.run(name, () => app.resolveAsync<any>(name)));
  t.deepEqual(
    (await Promise.all(ends)).map(({ readyFor }) => readyFor),
    ["a", "b"],
  );
});

test("5,000 requests may wait for one singleton, and none runs inside another's factory", async (t) => {
  let [depth, deepest] = [0, 0];
  const nested = (container) => {
    deepest = Math.max(deepest, ++depth);
    const connection = container.resolveAsync("connection");
    depth--;
    return connection;
  };
  const app = new Container()
    .register("db", { useFactory: tick, scope: "singleton" })
    .register("connection", { useFactory: async () => ({}), scope: "scoped" })
    .register("transaction", { useFactory: nested, scope: "scoped" })
    .register("handler", { useFactory: (_, made) => made, args: ["db", "transaction"] });
  const serve = () => app.createScope().resolveAsync("handler");
  t.is(new Set(await Promise.all(Array.from({ length: 5000 }, serve))).size, 5000);
  t.is(deepest, 1);
});
