import { setTimeout as sleep } from "node:timers/promises";
import test from "ava";
import { Bean, Container, Inject, PostConstruct, token } from "beanwire";
import { currentOf, currentScope, withScope } from "beanwire/node";
import { isolate } from "beanwire/testing";

const USER = token<string>("USER");

@Bean({ scope: "scoped" })
class Session {
  @Inject(USER) user!: string;
}

@Bean()
class Audit {
  @Inject(currentOf(Session)) session!: () => Session;
}

const application = () =>
  new Container().register(USER, { fromScope: true }).register(Session).register(Audit);
const scopeOf = (app: Container, user: string) =>
  app.createScope().register(USER, { useValue: user });

test("withScope returns what the work returns, and the scope lasts through awaits", async (t) => {
  const scope = new Container().createScope();
  t.is(withScope(scope, currentScope), scope);
  t.is(await withScope(scope, () => sleep(1).then(() => currentScope())), scope);
  t.is(currentScope({ optional: true }), undefined);
});

test("the outer scope is current again after an inner one, even if that threw", (t) => {
  const outer = new Container().createScope();
  withScope(outer, () => {
    t.throws(() => withScope(outer.createScope(), () => JSON.parse("")));
    t.is(currentScope(), outer);
  });
});

test("a singleton reaches the bean of whichever scope it is working for", async (t) => {
  const app = application();
  await app.start();
  const audit = app.resolve(Audit);
  const seen = ["ada", "grace", "edsger"].map((user, index) =>
    withScope(scopeOf(app, user), async () => {
      await sleep(9 - index * 3);
      t.is(audit.session(), currentScope().resolve(Session));
      return audit.session().user;
    }),
  );
  t.deepEqual(await Promise.all(seen), ["ada", "grace", "edsger"]);
});

test("a singleton that was first built in one scope does not stay with it", async (t) => {
  const app = application();
  for (const user of ["ada", "grace"]) {
    const scope = scopeOf(app, user);
    t.is(
      withScope(scope, () => scope.resolve(Audit).session().user),
      user,
    );
    await scope.dispose();
  }
});

test("currentOf works in args, and with a string or a class that is defined later", (t) => {
  @Bean({ args: [currentOf("name"), currentOf(() => Later)] })
  class Greeter {
    constructor(
      readonly name: () => string,
      readonly later: () => object,
    ) {}
  }
  class Later {}
  const app = new Container().register("name", { fromScope: true });
  const { name, later } = app.resolve(Greeter);
  withScope(app.createScope().register("name", { useValue: "ada" }), () => {
    t.is(name(), "ada");
    t.true(later() instanceof Later);
  });
});

test("outside a scope, the error says so and names the member", (t) => {
  const code = "SCOPE_MISMATCH";
  t.throws(() => currentScope(), { code, message: /outside a scope[^]*withScope/ });
  const { session } = application().resolve(Audit);
  t.throws(session, { code, message: /Audit\.session was called outside a scope/ });
});

test("a singleton that is built during a request cannot take that request's bean", (t) => {
  class Helper {
    @Inject(Audit) audit!: Audit;
    @PostConstruct() look() {
      this.audit.session();
    }
  }
  @Bean({ args: [currentOf(Session)] })
  class InConstructor {
    constructor(session: () => Session) {
      session();
    }
  }
  @Bean()
  class ThroughTransient {
    @Inject(Helper) helper!: Helper;
  }
  const app = application()
    .register("direct", { useFactory: () => currentScope().resolve(Session), scope: "singleton" })
    .register("optional", {
      useFactory: () => [currentScope({ optional: true })],
      scope: "singleton",
    });
  const scope = scopeOf(app, "ada");
  withScope(scope, () => {
    for (const singleton of [InConstructor, ThroughTransient, "direct"]) {
      t.throws(() => scope.resolve<object>(singleton), {
        code: "SCOPE_MISMATCH",
        message: /while the singleton \S+ was being built/,
      });
    }
    t.deepEqual(scope.resolve("optional"), [undefined]);
    t.notThrows(() => scope.resolve(Helper));
  });
});

test("a singleton may enter a scope itself while it is being built", (t) => {
  const app = application()
    .register("author", { useFactory: (c) => c.resolve(Audit).session().user })
    .register("migrated", {
      useFactory: () =>
        withScope(scopeOf(app, "migration"), () => currentScope().resolve("author")),
      scope: "singleton",
    });
  t.is(
    withScope(scopeOf(app, "ada"), () => app.resolve("migrated")),
    "migration",
  );
});

test("work that outlives its scope gets no bean", async (t) => {
  const app = application();
  const scope = scopeOf(app, "ada");
  const { session } = app.resolve(Audit);
  await withScope(scope, async () => {
    session();
    await scope.dispose();
    t.throws(session, { code: "DISPOSED" });
  });
});

test("validate sees through currentOf, and counts it as no capture", (t) => {
  t.notThrows(() => application().validate());
  t.throws(() => new Container().register(Audit).validate(), {
    code: "MISSING_BEAN",
    message: /USER/,
  });
});

test("an isolated unit gets the stub, with its container as the current scope", (t) => {
  const { unit, stubOf, container } = isolate(Audit);
  t.is<object, object>(withScope(container, unit.session), stubOf(Session));
});

test("the graph draws currentOf as a lazy edge", (t) => {
  const edges = application()
    .graph()
    .edges.filter(({ from }) => from === "Audit");
  t.deepEqual(edges, [{ from: "Audit", to: "Session", member: "Audit.session", kind: "lazy" }]);
});

test("withScope refuses wrong arguments", (t) => {
  const code = "INVALID_VALUE";
  t.throws(() => withScope(undefined as any, () => {}), { code, message: /first argument/ });
  t.throws(() => withScope(new Container(), sleep(1) as any), { code, message: /second argument/ });
});
