import test from "ava";
import { Bean, Container, Inject, PostConstruct, providerOf } from "beanwire";
import { fails } from "../support/failure.js";

@Bean({ scope: "scoped" })
class Session {
  @Inject("user") user!: string;
}

class Handler {
  @Inject(Session) session!: Session;
}

const scopeOf = (root, user) => root.createScope().register("user", { useValue: user });

test("each scope holds its own scoped beans, with its own values", (t) => {
  const root = new Container().register("user", { useValue: "root" });
  const sessions = ["ada", "grace", "edsger"].map((user) => {
    const scope = scopeOf(root, user);
    t.is(scope.resolve(Handler).session, scope.resolve(Session));
    return scope.resolve(Session);
  });
  t.deepEqual(
    sessions.map(({ user }) => user),
    ["ada", "grace", "edsger"],
  );
  t.is(root.createScope().resolve(Handler).session.user, "root");
  t.is(scopeOf(root, "outer").createScope().resolve(Handler).session.user, "outer");
});

test("a scope without the value that its siblings had is told so", (t) => {
  const root = new Container();
  for (const user of "abc") scopeOf(root, user).resolve(Handler);
  fails(
    t,
    () => root.createScope().resolve(Handler),
    "MISSING_BEAN",
    "Session.user",
    "Handler.session",
  );
});

test("a singleton gets its own container's dependencies, whichever scope asks first", (t) => {
  @Bean()
  class Audit {
    @Inject("user") user!: string;
  }
  const root = new Container().register("user", { useValue: "root" });
  t.is(scopeOf(root, "ada").resolve(Audit).user, "root");
  t.is(scopeOf(root, "ada").register(Audit).createScope().resolve(Audit).user, "ada");
});

test("a singleton first resolved from a scope outlives it, and the root disposes it once", async (t) => {
  @Bean()
  class Pool {
    disposed = 0;
    dispose() {
      this.disposed++;
    }
  }
  const root = new Container();
  const scope = root.createScope();
  const pool = scope.resolve(Pool);
  await scope.dispose();
  t.deepEqual([pool.disposed, root.resolve(Pool) === pool], [0, true]);
  await root.dispose();
  t.is(pool.disposed, 1);
});

test("a singleton that would capture a scoped bean is SCOPE_MISMATCH, by any route", (t) => {
  @Bean()
  class Direct {
    @Inject(Session) session!: Session;
  }
  @Bean({ args: [Handler] })
  class Through {}
  @Bean()
  class Deferred {
    @Inject(providerOf(Session)) session!: () => Session;
  }
  const root = new Container().register("user", { useValue: "root" });
  root.register("made", { useFactory: (c) => c.resolve(Handler), scope: "singleton" });
  [1, 2, 3].forEach(() => root.resolve(Handler));
  for (const scope of [root, root.createScope()]) {
    fails(t, () => scope.resolve(Direct), "SCOPE_MISMATCH", "singleton Direct", "scoped Session");
    fails(t, () => scope.resolve(Through), "SCOPE_MISMATCH", "Handler.session", "Through(#0)");
    fails(t, () => scope.resolve(Deferred), "SCOPE_MISMATCH", "Deferred.session");
    fails(t, () => scope.resolve("made"), "SCOPE_MISMATCH", 'singleton "made"');
  }
});

test("a singleton may open a scope of its own", (t) => {
  @Bean()
  class Job {
    @Inject(Container) container!: Container;
    user = "";
    @PostConstruct() run() {
      this.user = scopeOf(this.container, "job").resolve(Session).user;
    }
  }
  t.is(new Container().resolve(Job).user, "job");
});

test("fromScope declares a token that each scope supplies", (t) => {
  @Bean()
  class Captor {
    @Inject("user") user!: string;
  }
  const root = new Container().register("user", { fromScope: true }).register(Handler);
  root.validate();
  for (const user of "abc") t.is(scopeOf(root, user).resolve(Handler).session.user, user);
  t.deepEqual([root.has("user"), scopeOf(root, "a").resolveAll("user")], [false, ["a"]]);
  fails(t, () => root.createScope().resolve(Handler), "MISSING_BEAN", "Register it on the scope");
  fails(t, () => scopeOf(root, "ada").resolve(Captor), "SCOPE_MISMATCH", '"user"');
});

test("a factory resolves from the scope that asks", (t) => {
  const root = new Container().register("hello", {
    useFactory: (c) => `hello ${c.resolve("user")}`,
  });
  for (const user of "abc") t.is(scopeOf(root, user).resolve("hello"), `hello ${user}`);
});

test("a singleton cannot reach a scoped bean through providerOf and a transient either", (t) => {
  @Bean()
  class Dispatcher {
    @Inject(providerOf(Handler)) next!: () => Handler;
  }
  const scope = scopeOf(new Container(), "ada");
  fails(t, () => scope.resolve(Dispatcher), "SCOPE_MISMATCH", "scoped Session", "Dispatcher.next");
});

test("a scoped bean that only some scopes put in a cycle is still built once", (t) => {
  @Bean({ scope: "scoped" })
  class Page {
    @Inject("user") user!: string;
    @Inject(providerOf("menu")) newMenu!: () => Menu;
    menu?: Menu;
    @PostConstruct() ready() {
      if (this.user === "admin") this.menu = this.newMenu();
    }
  }
  class Menu {
    @Inject(Page) page!: Page;
  }
  const root = new Container().register("menu", { useClass: Menu });
  const [, , page] = ["a", "b", "admin"].map((user) => scopeOf(root, user).resolve(Page));
  t.is(page.menu?.page, page);
});

test("a factory that a bean registers on its scope reaches the members after it", (t) => {
  class Setup {
    @Inject(Container) scope!: Container;
    @PostConstruct() ready() {
      this.scope.register("late", { useFactory: () => "made" });
    }
  }
  class Host {
    @Inject(Setup) setup!: Setup;
    @Inject("late") late!: string;
  }
  const root = new Container();
  for (const user of "abc") t.is(scopeOf(root, user).resolve(Host).late, "made");
});

test("a singleton cannot reach a scoped bean through a factory that it calls later", (t) => {
  const hosts = () => {
    class Provided {
      @Inject(providerOf("repo")) repo;
      use = () => this.repo();
    }
    class Lazy {
      @Inject("repo", { lazy: true }) repo;
      use = () => this.repo;
    }
    return [Provided, Lazy];
  };
  const app = new Container()
    .register("session", { useFactory: () => ({}), scope: "scoped" })
    .register("repo", { useFactory: (c) => c.resolve("session") });
  const request = app.createScope();
  for (const Host of hosts()) {
    app.register(Host, { scope: "singleton" });
    fails(t, request.resolve(Host).use, "SCOPE_MISMATCH", '"session"');
  }
  for (const Host of hosts()) {
    app.register(Host, { scope: "scoped" });
    t.is(request.resolve(Host).use(), request.resolve("session"));
  }
});
