import test from "ava";
import {
  Bean,
  Container,
  Inject,
  Module,
  PostConstruct,
  Provides,
  Value,
  getAnnotation,
  providerOf,
  setting,
  token,
} from "beanwire";
import { isolate, testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";
import * as mailBeans from "./mail-beans.js";

const POOL = token<{ url: string; clock: Clock }>("POOL");
const settings = { db: { url: "pg://main" } };
const namesIn = (container: Container) => container.graph().beans.map(({ name }) => name);

@Bean()
class Clock {
  now() {
    return 1;
  }
}

@Module({ beans: [Clock] })
class StorageModule {
  @Provides(POOL, { args: [setting("db.url", String), Clock] })
  pool(url: string, clock: Clock) {
    return { url, clock };
  }
}

@Bean()
class Signup {
  @Inject(POOL) pool!: { url: string; clock: Clock };
}

@Module({ imports: [StorageModule], beans: [Signup, Clock] })
class UsersModule {}

@Module({ imports: [StorageModule], beans: [Clock] })
class ReportsModule {}

test("install registers imports, then the module, its beans and its methods", (t) => {
  const app = new Container({ strict: true, settings });
  t.is(app.install(UsersModule), app);
  t.deepEqual(namesIn(app), ["StorageModule", "Clock", "POOL", "UsersModule", "Signup"]);
  t.deepEqual(app.resolve(Signup).pool, { url: "pg://main", clock: app.resolve(Clock) });
  t.is(app.resolve(POOL), app.resolve(Signup).pool);
  t.deepEqual(getAnnotation(UsersModule, Module)?.imports, [StorageModule]);
});

test("a module, and a class that several list, is registered once", (t) => {
  const app = new Container({ settings }).register(Clock).install(UsersModule, ReportsModule);
  const copy = testContainer(app.install(StorageModule, UsersModule)).install(UsersModule);
  for (const container of [app, copy]) {
    for (const each of [Clock, POOL, Signup, StorageModule]) {
      t.is(container.resolveAll(each).length, 1);
    }
  }
  t.not(new Container({ settings }).install(UsersModule).resolve(POOL), app.resolve(POOL));
});

test("a scope shares the imports that its parent has, unless it names them itself", (t) => {
  const app = new Container({ settings }).install(StorageModule);
  t.is(app.createScope().install(UsersModule).resolve(Signup).pool, app.resolve(POOL));
  t.not(app.createScope().install(StorageModule).resolve(POOL), app.resolve(POOL));
});

test("modules may import each other", (t) => {
  @Module({ imports: [() => Second], beans: [() => Signup] })
  class First {}
  @Module({ imports: [First], beans: [StorageModule] })
  class Second {}
  const app = new Container({ settings, strict: true }).install(First);
  t.deepEqual(namesIn(app), ["Second", "StorageModule", "Clock", "POOL", "First", "Signup"]);
});

test("a namespace gives its @Bean exports, in the order in which they are defined", (t) => {
  @Module({ beans: [mailBeans] })
  class MailModule {}
  const app = new Container({ strict: true }).install(MailModule);
  t.is(app.resolve(mailBeans.Transport).route(), "retrying smtp");
  t.is(app.resolveAll(mailBeans.Smtp).length, 1);
  t.false(app.has(mailBeans.Plain));
});

test("the module is one injected bean, ready before its methods are called", async (t) => {
  @Module()
  @Bean({ args: [Clock] })
  class Config {
    @Value("db.url") url!: string;
    state = "new";
    constructor(readonly clock: Clock) {}
    @PostConstruct() async load() {
      await null;
      this.state = "loaded";
    }
    @Provides("line") line() {
      return `${this.url} ${this.state} ${this.clock.now()}`;
    }
    @Provides("self") self() {
      return this;
    }
  }
  const app = new Container({ settings }).install(Config);
  t.is(await app.resolveAsync("line"), "pg://main loaded 1");
  t.is(app.resolve("self"), app.resolve(Config));
});

test("a module may inject what it provides", (t) => {
  @Module()
  class Own {
    @Inject("list") list!: number[];
    @Provides("list") make() {
      return [1];
    }
  }
  for (const first of [Own, "list"]) {
    const app = new Container().install(Own);
    app.validate();
    app.resolve(first);
    t.is(app.resolve(Own).list, app.resolve("list"));
  }
});

test("@Provides takes a scope, a profile and a dispose, and may be async", async (t) => {
  const closed: number[] = [];
  let count = 0;
  @Module()
  class Numbers {
    @Provides("one", { dispose: (bean: number) => closed.push(bean) }) async one() {
      return ++count;
    }
    @Provides("each", { scope: "transient", args: [providerOf("one")] }) each(one: () => number) {
      return [one(), ++count];
    }
    @Provides("scoped", { scope: "scoped" }) scoped() {
      return {};
    }
    @Provides("mode", { profile: "test" }) fake() {
      return "fake";
    }
    @Provides("mode", { profile: "!test" }) real() {
      return "real";
    }
  }
  const app = new Container({ profiles: ["test"] }).install(Numbers);
  await app.start();
  t.deepEqual(
    [1, 2, 3].map(() => String(app.resolve("each"))),
    ["1,2", "1,3", "1,4"],
  );
  const scope = app.createScope();
  t.is(scope.resolve("scoped"), scope.resolve("scoped"));
  t.not(scope.resolve("scoped"), app.createScope().resolve("scoped"));
  t.deepEqual(app.resolveAll("mode"), ["fake"]);
  await app.dispose();
  t.deepEqual(closed, [1]);
});

test("a module whose @Bean has a profile that is off registers nothing", (t) => {
  @Bean({ profile: "production" })
  @Module({ imports: [StorageModule] })
  class Production {}
  t.deepEqual(namesIn(new Container().install(Production)), []);
  t.true(new Container({ profiles: ["production"] }).install(Production).has(POOL));
});

test("a @Provides may wrap its own token", (t) => {
  @Module({ imports: [StorageModule] })
  class Traced {
    @Provides(POOL, { args: [POOL] }) pool(inner: { url: string; clock: Clock }) {
      return { ...inner, url: `traced ${inner.url}` };
    }
  }
  const app = new Container({ settings }).install(Traced);
  app.validate();
  t.is(app.resolve(POOL).url, "traced pg://main");
});

test("a subclass is the same module, with its own methods", (t) => {
  class InMemory extends StorageModule {
    override pool(_: string, clock: Clock) {
      return { url: "memory", clock };
    }
  }
  t.is(new Container({ settings, strict: true }).install(InMemory).resolve(POOL).url, "memory");
});

test("validate and graph see what a method needs, and name it", (t) => {
  @Module()
  class Broken {
    @Provides("report", { args: [Clock, "absent"] }) report(clock: Clock, absent: string) {
      throw new Error("It was called.");
    }
  }
  const app = new Container().install(Broken);
  fails(t, () => app.validate(), "MISSING_BEAN", '"absent"', "needed by Broken.report(#1)");
  t.deepEqual(app.graph().edges, [
    { from: "report", to: "Broken", member: "Broken.report", kind: "constructor" },
    { from: "report", to: "Clock", member: "Broken.report(#0)", kind: "constructor" },
  ]);
  app.register("absent", { useValue: "" });
  fails(t, () => app.resolve("report"), "INJECTION_FAILED", "Broken.report threw: It was called.");
});

test("a failed start disposes what the methods made", async (t) => {
  const closed: string[] = [];
  @Module()
  class Flaky {
    @Provides("socket") socket() {
      return { dispose: () => closed.push("socket") };
    }
    @Provides("client", { args: ["socket"] }) async client(socket: object) {
      throw new Error("refused");
    }
  }
  await rejects(t, new Container().install(Flaky).start(), "INJECTION_FAILED", "Flaky.client");
  t.deepEqual(closed, ["socket"]);
});

test("a bad module registers nothing, and the error names the entry", (t) => {
  @Module()
  class BadScope {
    @Provides("a", { scope: "request" as never }) a() {}
  }
  @Module()
  class NoToken {
    @Provides(undefined as never) a() {}
  }
  @Module()
  class BadArgs {
    @Provides("a", { args: Clock as never }) a() {}
  }
  class Forgotten {
    @Provides("a") a() {}
  }
  const cases = [
    [{ imports: [Clock] }, "Entry 0 in the imports of Bad, Clock, is not a module"],
    [{ imports: [UsersModule, undefined] }, "Entry 1 in the imports of Bad is undefined"],
    [{ imports: UsersModule }, "The imports of Bad are not a list"],
    [{ beans: [Clock, "name"] }, "Entry 1 in the beans of Bad is not a class"],
    [{ beans: [{ provide: "a", useClass: Forgotten }] }, "has no @Bean class"],
    [{ beans: [{ provide: "a", useClass: Clock }] }, "is a provider"],
    [{ beans: [Forgotten] }, "Forgotten has @Provides, but is no module"],
    [{ imports: [BadScope] }, 'has the scope "request"'],
    [{ imports: [NoToken] }, "@Provides on NoToken.a is undefined"],
    [{ imports: [BadArgs] }, "The args of BadArgs.a are not a list"],
  ];
  const app = new Container({ settings });
  for (const [options, text] of cases) {
    @Module(options as never)
    class Bad {}
    t.throws(() => app.install(UsersModule, Bad), { message: (said) => said.includes(text) }, text);
    t.deepEqual(namesIn(app), []);
  }
  fails(t, () => app.install(Clock), "INVALID_ANNOTATION", "install(), Clock, is not a module");
  t.is(app.install(UsersModule).resolve(POOL).url, "pg://main");
});

test("unregistering a module removes its methods, and it can be installed again", async (t) => {
  const app = new Container({ settings }).install(UsersModule);
  const { pool } = app.resolve(Signup);
  await app.unregister(StorageModule);
  t.false(app.has(POOL));
  t.not(app.install(StorageModule).resolve(Signup).pool, pool);
  t.is(app.resolveAll(Clock).length, 1);
});

test("an override reaches a method's arguments, and outlasts a later install", (t) => {
  const clock = { now: () => 2 };
  const container = testContainer(new Container({ settings }).install(StorageModule), t);
  container.resolve(POOL);
  container.override(Clock, { useValue: clock }).install(UsersModule);
  t.is(container.resolve(Signup).pool.clock, clock);
});

test("isolate calls a real token's method, with stubs for its arguments", (t) => {
  const app = new Container({ settings }).install(UsersModule);
  const { unit, stubOf } = isolate(Signup, { app, real: [POOL] });
  t.is(unit.pool.url, "pg://main");
  t.is(unit.pool.clock, stubOf(Clock));
});
