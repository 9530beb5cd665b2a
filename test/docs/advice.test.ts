// Makes a mistake, reads the message, and then does each thing that it advises.
import test from "ava";
import { Bean, Container, Inject, Module, PostConstruct, PostStart, PreDestroy } from "beanwire";
import { PreStop, Value, createBean, defineValue, providerOf, ref, setting } from "beanwire";
import { currentOf, withScope } from "beanwire/node";
import { warningsOf } from "../annotation/warnings.js";
import { fails } from "../support/failure.js";

const app = (options = {}) => new Container(options);

test("MISSING_BEAN: register it, make it optional, or register it on the scope", (t) => {
  class Needs {
    @Inject("mailer") mailer: unknown;
  }
  class Wants {
    @Inject("mailer", { optional: true }) mailer: unknown = "none";
  }
  fails(t, () => app().resolve(Needs), "MISSING_BEAN", "Register it", "{ optional: true }");
  t.is(app().register("mailer", { useValue: 1 }).resolve(Needs).mailer, 1);
  t.is(app().resolve(Wants).mailer, "none");

  const scope = app().register("mailer", { fromScope: true }).createScope();
  fails(t, () => scope.resolve(Needs), "MISSING_BEAN", "Register it on the scope");
  t.is(scope.register("mailer", { useValue: 2 }).resolve(Needs).mailer, 2);
});

test("MISSING_BEAN with no container: use create, or pass one", (t) => {
  class Job {
    @Inject("queue") queue: unknown;
  }
  const container = app().register("queue", { useValue: 1 });
  fails(t, () => createBean(Job, {}), "MISSING_BEAN", "container.create()", "{ container }");
  t.is(container.create(Job).queue, 1);
  t.is(createBean(Job, {}, { container }).queue, 1);
});

test("CIRCULAR_DEPENDENCY: a singleton and a field, lazy, or providerOf", (t) => {
  function cycle(decorator, scope = "transient") {
    class A {
      @decorator b: any;
    }
    @Bean({ scope: "transient", args: ["a"] })
    class B {
      constructor(readonly a: unknown) {}
    }
    return app().register("a", { useClass: A, scope }).register("b", { useClass: B }).resolve("a");
  }
  fails(t, () => cycle(Inject("b")), "CIRCULAR_DEPENDENCY", "singleton", "lazy or providerOf");
  const singleton = cycle(Inject("b"), "singleton");
  t.is(singleton.b.a, singleton);
  t.truthy(cycle(Inject("b", { lazy: true })).b.a);
  t.truthy(cycle(Inject(providerOf("b"))).b().a);
});

test("SCOPE_MISMATCH: make it scoped or transient, or use currentOf inside a scope", (t) => {
  class Audit {
    @Inject("user") user: unknown;
  }
  @Bean()
  class Current {
    @Inject(currentOf("user")) user: any;
  }
  const request = (scope) =>
    app()
      .register("user", { fromScope: true })
      .register(Audit, { scope })
      .createScope()
      .register("user", { useValue: "ada" });
  fails(t, () => request("singleton").resolve(Audit), "SCOPE_MISMATCH", "scoped or transient");
  t.is(request("scoped").resolve(Audit).user, "ada");
  t.is(request("transient").resolve(Audit).user, "ada");

  const scope = request("scoped");
  const { user } = scope.resolve(Current);
  fails(t, user, "SCOPE_MISMATCH", "withScope");
  t.is(withScope(scope, user), "ada");
});

test("ASYNC_BEAN: resolveAsync, or a singleton and start", async (t) => {
  const withDb = (scope) => app().register("db", { useFactory: async () => 7, scope });
  fails(t, () => withDb("transient").resolve("db"), "ASYNC_BEAN", "resolveAsync", "singleton");
  t.is(await withDb("transient").resolveAsync("db"), 7);

  const container = withDb("singleton");
  fails(t, () => container.resolve("db"), "ASYNC_BEAN", "await start() first");
  await container.start();
  t.is(container.resolve("db"), 7);
});

for (const scope of ["transient", "scoped", "singleton"]) {
  test(`ASYNC_BEAN for an unregistered ${scope} bean names only ways that work`, async (t) => {
    @Bean({ scope })
    class Db {
      @PostConstruct() async open() {}
    }
    const { fix } = fails(t, () => app().resolve(Db), "ASYNC_BEAN", "resolveAsync");
    t.true((await app().resolveAsync(Db)) instanceof Db);
    if (!fix.includes("start()")) return;
    const container = fix.includes("register") ? app().register(Db) : app();
    await container.start();
    t.true(container.resolve(Db) instanceof Db);
  });
}

test("a setting: add it under either name, give a default, or name its type", (t) => {
  function read(settings, options = {}) {
    class Db {
      @Value("db.maxSize", options) size: unknown;
    }
    return app({ settings }).resolve(Db).size;
  }
  fails(t, () => read({}), "MISSING_SETTING", "DB_MAX_SIZE", "default");
  t.is(read({ "db.maxSize": 4 }), 4);
  t.is(read({}, { default: 5 }), 5);
  fails(t, () => read({ DB_MAX_SIZE: "6" }), "UNKNOWN_TYPE", "type: String", "Number");
  t.is(read({ DB_MAX_SIZE: "6" }, { type: String }), "6");
  t.is(read({ DB_MAX_SIZE: "6" }, { type: Number }), 6);
});

test("UNMATCHED_MEMBER: the nearest name, or skip", (t) => {
  class Person {
    name = "";
  }
  fails(t, () => createBean(Person, { nmae: "a" }), "UNMATCHED_MEMBER", '"name"', '"skip"');
  t.is(createBean(Person, { name: "a" }).name, "a");
  t.is(createBean(Person, { nmae: "a" }, { unmatched: "skip" }).name, "");
});

test("LIMIT_EXCEEDED for members in a cycle: use ref", (t) => {
  class Tree {
    top: unknown = null;
  }
  const InjectTree = defineValue("InjectTree", { type: Tree });
  const top = { children: [] };
  top.children.push(top);
  fails(t, () => InjectTree.create({ top }), "LIMIT_EXCEEDED", "ref()");
  const container = app().register("top", { useValue: top });
  t.is(InjectTree.create({ top: ref("top") }, { container }).top, top);
});

test("INJECTION_FAILED in a constructor: use @PostConstruct", (t) => {
  class Early {
    @Inject("name") name!: string;
    constructor() {
      this.name.trim();
    }
  }
  class Late {
    @Inject("name") name!: string;
    @PostConstruct() trim() {
      this.name = this.name.trim();
    }
  }
  const container = app().register("name", { useValue: " ada " });
  fails(t, () => container.resolve(Early), "INJECTION_FAILED", "@PostConstruct");
  t.is(container.resolve(Late).name, "ada");
});

/** Asserts that the mistake warns with the advice, and returns what each remedy silently gives. */
function follow(t, mistake, advice, ...remedies) {
  t.regex(warningsOf(mistake).join(), advice);
  const results = [];
  t.deepEqual(
    warningsOf(() => remedies.forEach((remedy) => results.push(remedy()))),
    [],
  );
  return results;
}

test("warning of two instances: useToken", (t) => {
  @Bean()
  class Cache {}
  const isOne = (provider) => () => {
    const container = app().register(Cache).register("cache", provider);
    return container.resolve("cache") === container.resolve(Cache);
  };
  t.deepEqual(follow(t, isOne({ useClass: Cache }), /useToken/, isOne({ useToken: Cache })), [
    true,
  ]);
});

test("warnings of an option, a profile and a registered module: write what they show", (t) => {
  const [strict] = follow(
    t,
    () => app({ strickt: true }),
    /Did you mean "strict"/,
    () => app({ strict: true }),
  );
  fails(t, () => strict.resolve(class Plain {}), "MISSING_BEAN");

  const isOn = (profile) => () => {
    @Bean({ profile })
    class Mailer {}
    return app({ profiles: ["prod"] }).has(Mailer);
  };
  t.deepEqual(follow(t, isOn("prod &"), /like "prod & /, isOn("prod & (eu | !us)")), [true]);

  class Clock {}
  @Module({ beans: [Clock] })
  class Time {}
  const hasClock = (call) => () => app()[call](Time).has(Clock);
  t.deepEqual(follow(t, hasClock("register"), /install\(Time\)/, hasClock("install")), [true]);
});

test("warnings of hooks that do not run: a singleton, another hook, or inject", async (t) => {
  const log = [];
  class Server {
    @PostStart() listen() {
      log.push("start");
    }
    @PreStop() drain() {
      log.push("stop");
    }
  }
  class Plain {
    @PostConstruct() listen() {
      log.push("start");
    }
    @PreDestroy() drain() {
      log.push("stop");
    }
  }
  const using = (provider) => () => {
    const container = app().register("server", { scope: "singleton", ...provider });
    container.resolve("server");
    return container;
  };
  const containers = [
    ...follow(
      t,
      using({ useClass: Server, scope: "scoped" }),
      /Make it a singleton, or use @PostConstruct/,
      using({ useClass: Server }),
      using({ useClass: Plain, scope: "scoped" }),
    ),
    ...follow(
      t,
      using({ useFactory: () => new Server() }),
      /return container\.inject\(bean\)/,
      using({ useFactory: (container) => container.inject(new Server()) }),
    ),
  ];
  for (const container of containers) {
    await container.start();
    await container.dispose();
  }
  t.deepEqual(log.sort(), ["start", "start", "start", "stop", "stop", "stop"]);
});

test("warning of a constructor's parameter: args, or a default", (t) => {
  class Bare {
    constructor(readonly url: string) {}
  }
  @Bean({ args: [setting("url", String)] })
  class Listed {
    constructor(readonly url: string) {}
  }
  class Defaulted {
    constructor(readonly url = "default") {}
  }
  const urlOf = (type) => () =>
    createBean(type, {}, { container: app({ settings: { url: "set" } }) }).url;
  const urls = follow(t, urlOf(Bare), /@Bean\({ args }\)/, urlOf(Listed), urlOf(Defaulted));
  t.deepEqual(urls, ["set", "default"]);
});

test("warning of an async setter: resolveAsync", async (t) => {
  class Key {
    loaded = "";
    async setPath(path: string) {
      this.loaded = await Promise.resolve(path);
    }
  }
  const InjectKey = defineValue("InjectKey", { type: Key });
  const container = app().register("key", { useBean: InjectKey({ path: "a.pem" }) });
  const [key] = follow(
    t,
    () => container.resolve("key"),
    /resolveAsync/,
    () => container.resolveAsync("key"),
  );
  t.is((await key).loaded, "a.pem");
});
