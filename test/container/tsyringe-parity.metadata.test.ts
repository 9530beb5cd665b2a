// Each scenario runs on tsyringe's own child and on container.tsyringe, and must observe the same.
import test from "ava";
import { Bean, Container, Inject, PreDestroy } from "beanwire";
import * as tsyringe from "tsyringe";
import { Lifecycle, delay, inject, injectAll, injectable } from "tsyringe";

const newParent = () => tsyringe.container.createChildContainer();
const children = {
  "tsyringe's own child": (parent) => parent.createChildContainer(),
  "container.tsyringe": (parent) => new Container({ parent }).tsyringe,
  "a child of container.tsyringe": (parent) =>
    new Container({ parent }).tsyringe.createChildContainer(),
};

function agree(title, expected, scenario) {
  test(title, async (t) => {
    for (const [name, childOf] of Object.entries(children)) {
      const parent = newParent();
      t.deepEqual(await scenario(childOf(parent), parent), expected, name);
    }
  });
}

function throws(action) {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}

class Connection {
  disposals = 0;
  dispose() {
    this.disposals++;
  }
}
const disposalsOf = (beans) => beans.map(({ disposals }) => disposals);
const [SINGLETON, PER_CONTAINER, PER_RESOLUTION] = [
  Lifecycle.Singleton,
  Lifecycle.ContainerScoped,
  Lifecycle.ResolutionScoped,
].map((lifecycle) => ({ lifecycle }));

agree(
  "what it constructs is disposed once, before dispose returns",
  Array(9).fill(1),
  async (c) => {
    @injectable()
    class Declared extends Connection {
      constructor(readonly inner: Connection) {
        super();
      }
    }
    @injectable()
    class Named {
      constructor(@inject("alias") readonly inner: Connection) {}
    }
    c.register("alias", { useToken: Connection });
    c.register("one", Connection, SINGLETON).register("scoped", Connection, PER_CONTAINER);
    c.register("call", Declared, PER_RESOLUTION);
    c.register("made", { useFactory: (given) => given.resolve(Connection) });
    const [declared, call] = [c.resolve(Declared), c.resolve("call")];
    const beans = [declared, declared.inner, call, call.inner, c.resolve(Named).inner];
    beans.push(...["one", "scoped", "made", Connection].map((token) => c.resolve(token)));
    const done = c.dispose();
    const atOnce = disposalsOf(beans);
    await done;
    return disposalsOf(beans).map((count, index) => count * atOnce[index]);
  },
);

agree("later instances are disposed as the first is", [1, 1, 1, 1], async (c) => {
  const beans = [1, 2, 3, 4].map(() => c.resolve(Connection));
  await c.dispose();
  return disposalsOf(beans);
});

agree("values and what factories make are not disposed", [0, 0], async (c) => {
  c.registerInstance("value", new Connection());
  c.register("made", { useFactory: () => new Connection() });
  const beans = [c.resolve("value"), c.resolve("made")];
  await c.dispose();
  return disposalsOf(beans);
});

agree(
  "an async dispose method is awaited, and its failure is passed on",
  [true, true],
  async (c) => {
    class Slow {
      isClosed = false;
      async dispose() {
        await new Promise((resolve) => setTimeout(resolve));
        this.isClosed = true;
        throw new Error("stuck");
      }
    }
    const slow = c.resolve(Slow);
    const error = await c.dispose().catch((thrown) => thrown);
    return [slow.isClosed, /stuck/.test(error.message)];
  },
);

agree("a dispose method with a parameter is left alone", 0, async (c) => {
  let calls = 0;
  class Pool {
    dispose(item) {
      calls++;
    }
  }
  for (const options of [undefined, SINGLETON, PER_CONTAINER, PER_RESOLUTION]) {
    c.register(Pool, Pool, options).resolve(Pool);
  }
  await c.dispose();
  return calls;
});

agree("disposing a child leaves its parent's instances", [0, 1], async (c) => {
  const child = c.createChildContainer();
  const beans = [c.resolve(Connection), child.resolve(Connection)];
  await child.dispose();
  return disposalsOf(beans);
});

agree("a disposed container refuses every call", [], (c) => {
  void c.dispose();
  const methods = ["resolve", "resolveAll", "register", "registerSingleton", "registerInstance"];
  methods.push("registerType", "isRegistered", "reset", "clearInstances", "createChildContainer");
  return methods.filter((method) => !throws(() => c[method](Connection, Connection)));
});

agree(
  "clearInstances drops values and instances, and keeps the rest",
  [true, false, false, false, true, 1],
  async (c, parent) => {
    parent.register("inherited", Connection, PER_CONTAINER);
    const child = c.createChildContainer().registerInstance("value", 1);
    child.register("one", Connection, SINGLETON).register("scoped", Connection, PER_CONTAINER);
    @injectable()
    class Holder {
      constructor(readonly connection: Connection) {}
    }
    child.registerSingleton(Connection);
    const read = () => [
      child.resolve("one"),
      child.resolve("scoped"),
      child.resolve(Holder).connection,
    ];
    const before = [read(), read(), read()][2];
    child.clearInstances();
    const [after, again] = [read(), read()];
    const isGone = throws(() => child.resolve("value"));
    await child.dispose();
    const same = after.map((bean, index) => bean === before[index]);
    return [isGone, ...same, after[0] === again[0], before[0].disposals];
  },
);

agree(
  "reset drops the registrations and interceptors",
  [false, "parent's", true, 0],
  (c, parent) => {
    let calls = 0;
    parent.registerInstance("name", "parent's");
    c.registerInstance("name", "own").register("one", Connection, SINGLETON).resolve("one");
    c.beforeResolution("name", () => calls++);
    c.reset();
    return [c.isRegistered("name"), c.resolve("name"), throws(() => c.resolve("one")), calls];
  },
);

agree("clearInstances on the parent renews its singleton", [false, true], (c, parent) => {
  parent.registerSingleton(Connection);
  const before = [c.resolve(Connection), c.resolve(Connection)][1];
  parent.clearInstances();
  return [c.resolve(Connection) === before, c.resolve(Connection) === parent.resolve(Connection)];
});

agree(
  "resolveAll gives the nearest container's registrations",
  [[1], [2, 3], [4], [4]],
  (c, parent) => {
    @injectable()
    class Sum {
      constructor(@injectAll("n") readonly all: number[]) {}
    }
    parent.registerInstance("n", 1);
    const inherited = c.resolveAll("n");
    const child = c.registerInstance("n", 2).registerInstance("n", 3).createChildContainer();
    child.registerInstance("n", 4);
    return [inherited, c.resolveAll("n"), child.resolveAll("n"), child.resolve(Sum).all];
  },
);

for (const options of [undefined, SINGLETON]) {
  const kind = options ? "singletons" : "transients";
  agree(`useToken with delay breaks a cycle of ${kind}`, ["hen", "egg"], (c) => {
    @injectable()
    class Egg {
      name = "egg";
      constructor(@inject("hen") readonly hen: any) {}
    }
    @injectable()
    class Hen {
      name = "hen";
      constructor(@inject("egg") readonly egg: any) {}
    }
    c.register("hen", { useToken: delay(() => Hen) }, options);
    c.register("egg", { useToken: delay(() => Egg) }, options);
    const { hen } = c.resolve(Egg);
    return [hen.name, hen.egg.name];
  });
}

agree(
  "interceptors run around what is asked for",
  ["before Single", "after", "before All"],
  (c) => {
    const log = [];
    c.beforeResolution(Connection, (_, type) => log.push(`before ${type}`));
    c.afterResolution(Connection, () => log.push("after"), { frequency: "Once" });
    c.resolve(Connection);
    c.resolveAll(Connection);
    return log;
  },
);

agree("the caching factories cache as they say", [true, true, false, true], (c) => {
  const make = (given) => given.resolve(Connection);
  c.register("once", { useFactory: tsyringe.instanceCachingFactory(make) });
  c.register("each", { useFactory: tsyringe.instancePerContainerCachingFactory(make) });
  c.register("either", {
    useFactory: tsyringe.predicateAwareClassFactory(() => false, Map as any, Connection),
  });
  const child = c.createChildContainer();
  return [
    c.resolve("once") === child.resolve("once"),
    c.resolve("each") === c.resolve("each"),
    c.resolve("each") === child.resolve("each"),
    c.resolve("either") instanceof Connection,
  ];
});

test("the recipes that start at the global container work through a Container", (t) => {
  class Names {
    transform(all, separator) {
      return all.map((one) => one.constructor.name).join(separator);
    }
  }
  @injectable({ token: "plugin" })
  class First {}
  @injectable({ token: ["plugin", "other"] })
  class Second {}
  @tsyringe.autoInjectable()
  class Automatic {
    constructor(readonly first?: First) {}
  }
  @injectable()
  class Host {
    constructor(
      @tsyringe.injectAllWithTransform("plugin", Names, "+") readonly names: string,
      @injectAll("none", { isOptional: true }) readonly none: unknown[],
      readonly automatic: Automatic,
    ) {}
  }
  const host = new Container().resolve(Host);
  t.deepEqual([host.names, host.none], [`${First.name}+${Second.name}`, []]);
  t.true(host.automatic.first instanceof First);
});

test("a parent's singleton that a Container built is the parent's to dispose", async (t) => {
  @injectable()
  class Db extends Connection {
    constructor(readonly connection: Connection) {
      super();
    }
  }
  const parent = newParent().registerSingleton(Db);
  const container = new Container({ parent });
  const db = container.tsyringe.resolve(Db);
  await container.dispose();
  t.deepEqual(disposalsOf([db, db.connection]), [0, 0]);
  await parent.dispose();
  t.deepEqual(disposalsOf([db, db.connection]), [1, 1]);
});

test("a Container still keeps no transient that it is asked for itself", async (t) => {
  @injectable()
  class Named {
    constructor(@inject(Connection) readonly inner: Connection) {}
  }
  const container = new Container();
  const beans = [container.resolve(Connection), container.resolve(Named).inner];
  await container.tsyringe.dispose();
  t.deepEqual(disposalsOf(beans), [0, 0]);
});

test("container.tsyringe disposes holders first, and waits for each", async (t) => {
  const log = [];
  @Bean()
  class Db {
    @PreDestroy() close() {
      log.push("db");
    }
  }
  class Session {
    @Inject(Db) db;
    async dispose() {
      await new Promise((resolve) => setTimeout(resolve));
      log.push("session");
    }
  }
  const child = new Container().tsyringe;
  child.resolve(Session);
  await child.dispose();
  t.deepEqual(log, ["session", "db"]);
});

test("reset and clearInstances leave what was registered with the Container", (t) => {
  const container = new Container().register("name", { useValue: "ada" });
  const connection = container.register(Connection, { scope: "singleton" }).resolve(Connection);
  container.tsyringe.clearInstances();
  container.tsyringe.reset();
  t.is(container.resolve(Connection), connection);
  t.is(container.resolve("name"), "ada");
});

test("resolveAll of container.tsyringe refuses what a strict container does", (t) => {
  t.throws(() => new Container({ strict: true }).tsyringe.resolveAll(Connection), {
    code: "MISSING_BEAN",
  });
});

agree("one resolveAll shares a ResolutionScoped instance", [true, false], (c) => {
  @injectable()
  class Handler {
    constructor(readonly connection: Connection) {}
  }
  c.register(Connection, Connection, PER_RESOLUTION);
  c.register("handler", Handler).register("handler", Handler);
  const [first, second, third] = [...c.resolveAll("handler"), c.resolve("handler")];
  return [first.connection === second.connection, first.connection === third.connection];
});
