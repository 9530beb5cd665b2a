import test from "ava";
import { Bean, Container, Inject, PreDestroy } from "beanwire";
import { fails, rejects } from "../support/failure.js";

const singleton = "singleton" as const;

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

function throwingOnEveryTrap() {
  const refuse = () => {
    throw new Error("refused");
  };
  return new Proxy({}, new Proxy({}, { get: () => refuse }));
}

const oddities = {
  "a strict Proxy": throwingOnEveryTrap,
  "a revoked Proxy": revoked,
  "a frozen object": () => Object.freeze({}),
  "an object with no prototype": () => Object.create(null),
};

for (const [name, make] of Object.entries(oddities)) {
  test(`${name} is a bean like any other, in every scope and as a value`, async (t) => {
    class Host {
      @Inject("odd") odd: unknown;
    }
    const odd = make();
    const providers = ["transient", "singleton", "scoped"].map((scope) => ({
      useFactory: () => odd,
      scope,
    }));
    for (const provider of [...providers, { useValue: odd }, { useValue: odd, dispose() {} }]) {
      let closed = 0;
      const container = new Container()
        .register("odd", provider as any)
        .register("again", { useFactory: (c) => ({ odd: c.resolve("odd") }), scope: "scoped" })
        .register("other", { useValue: 1, dispose: () => closed++ });
      await container.start();
      for (let round = 0; round < 3; round++) t.true(container.resolve(Host).odd === odd);
      t.true((await container.resolveAsync<any>("again")).odd === odd);
      await container.dispose();
      t.is(closed, 1);
    }
  });

  test(`${name} that is thrown fails its bean alone`, async (t) => {
    let isBroken = false;
    class Fuse {
      constructor() {
        if (isBroken) throw make();
      }
    }
    class Host {
      @Inject(Fuse) fuse!: Fuse;
    }
    const container = new Container().register("x", {
      useValue: 1,
      dispose: () => Promise.reject(make()),
    });
    for (let round = 0; round < 3; round++) {
      isBroken = true;
      t.is(fails(t, () => container.resolve(Host), "INJECTION_FAILED").problem, "Fuse threw.");
      isBroken = false;
      t.true(container.resolve(Host).fuse instanceof Fuse);
    }
    await rejects(t, container.dispose(), "DISPOSE_FAILED", "Disposing x threw.");
  });
}

test("a frozen host fails by its member's name, and leaves the container working", (t) => {
  class Frozen {
    @Inject("n") n = 0;
    constructor() {
      Object.freeze(this);
    }
  }
  const container = new Container().register("n", { useValue: 1 });
  fails(t, () => container.resolve(Frozen), "INJECTION_FAILED", "Frozen.n threw");
  t.is(container.resolve("n"), 1);
});

test("a bean that is revoked after it became ready does not keep the others from being disposed", async (t) => {
  const log: string[] = [];
  const { proxy, revoke } = Proxy.revocable({ dispose: () => log.push("revoked") }, {});
  const container = new Container()
    .register("first", { useValue: 1, dispose: () => log.push("first") })
    .register("odd", { useFactory: () => proxy, scope: singleton });
  await container.start();
  revoke();
  await container.dispose();
  t.deepEqual(log, ["first"]);
});

const wrappers = {
  "a transparent Proxy": (bean) => new Proxy(bean, {}),
  "a Proxy that wraps each method": (bean) =>
    new Proxy(bean, {
      get: (target, key) =>
        typeof target[key] === "function" && key !== "constructor"
          ? (...args) => target[key](...args)
          : target[key],
    }),
  "an object that extends it": (bean) => Object.create(bean),
};

for (const [name, wrap] of Object.entries(wrappers)) {
  for (const isFrozen of [false, true]) {
    test(`a ${isFrozen ? "frozen " : ""}bean is cleaned up once although a factory returns ${name}`, async (t) => {
      const log: string[] = [];
      @Bean()
      class Db {
        constructor() {
          if (isFrozen) Object.freeze(this);
        }
        @PreDestroy() close() {
          log.push("close");
        }
        dispose() {
          log.push("dispose");
        }
      }
      const app = new Container().register("traced", {
        useFactory: (c) => wrap(c.resolve(Db)),
        scope: "scoped",
      });
      const scope = app.createScope();
      scope.resolve("traced");
      await scope.dispose();
      t.deepEqual(log, []);
      await app.dispose();
      t.deepEqual(log.splice(0), ["close", "dispose"]);

      const other = new Container();
      other.register("own", { useFactory: (c) => wrap(c.create(Db)), scope: singleton });
      await other.start();
      await other.dispose();
      t.deepEqual(log, ["close", "dispose"]);
    });
  }
}
