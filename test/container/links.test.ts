// A bean's first resolve takes a build, and later ones a link. Each test goes through both.
import test from "ava";
import { Bean, Container, Inject, PreDestroy } from "beanwire";

const rounds = [1, 2, 3];

test("a factory that wraps its own token gets the earlier bean each time", (t) => {
  const app = new Container()
    .register("text", { useFactory: () => "a" })
    .register("text", { useFactory: (asker) => `(${asker.resolve("text")})` });
  t.deepEqual(
    rounds.map(() => app.resolve("text")),
    ["(a)", "(a)", "(a)"],
  );
});

test("a failure that a factory catches undoes only what was made for that bean", (t) => {
  const events: string[] = [];
  class Part {
    name = "kept";
    @PreDestroy() close() {
      events.push(this.name);
    }
  }
  class Broken {
    @Inject(Part) set part(part) {
      part.name = "undone";
      if (events.push("tried") > 2) throw new Error("broken");
    }
  }
  const app = new Container().register("host", {
    useFactory(asker) {
      asker.resolve(Part);
      try {
        return asker.resolve(Broken);
      } catch {
        return undefined;
      }
    },
  });
  for (let round = 0; round < 5; round++) app.resolve("host");
  t.deepEqual(
    events.filter((event) => event !== "tried"),
    ["undone", "undone", "undone"],
  );
});

test("a scoped bean holds what its constructor resolves by itself", async (t) => {
  let scope!: Container;
  const app = new Container().register("clock", { useFactory: () => ({}), scope: "singleton" });
  @Bean({ scope: "scoped" })
  class Session {
    clock = scope.resolve("clock");
  }
  const sessions = rounds.map(() => (scope = app.createScope()).resolve(Session));
  await app.unregister("clock");
  app.register("clock", { useValue: "new" });
  t.not(scope.resolve(Session), sessions[2]);
  t.is(scope.resolve(Session).clock, "new");
});

test("a cycle that a constructor closes gives each scope one scoped bean", (t) => {
  let scope!: Container;
  class View {
    session = scope.resolve(Session);
  }
  @Bean({ scope: "scoped" })
  class Session {
    @Inject(View) view;
  }
  const app = new Container();
  for (const round of rounds) {
    scope = app.createScope();
    const session = scope.resolve(Session);
    t.is(session.view.session, session, `round ${round}`);
  }
});
