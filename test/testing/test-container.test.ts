import test from "ava";
import { Bean, Container, Inject, PreDestroy, Value } from "beanwire";
import { testContainer } from "beanwire/testing";
import { Lifecycle, container as globalContainer } from "tsyringe";
import { fails } from "../support/failure.js";

abstract class Mailer {
  abstract name: string;
}

@Bean({ as: Mailer })
class SmtpMailer extends Mailer {
  name = "smtp";
}

class Notifier {
  @Inject(Mailer) mailer!: Mailer;
}

@Bean()
class Signup {
  @Inject(Notifier) notifier!: Notifier;
  @Inject(Mailer, { all: true }) mailers!: Mailer[];
  @Value("greeting") greeting!: string;
  closed = 0;
  @PreDestroy() close() {
    this.closed++;
  }
}

const app = new Container({ settings: { greeting: "hello" } })
  .register(SmtpMailer)
  .register(Signup);

test("it has the application's registrations and settings, and fresh instances", (t) => {
  const signup = testContainer(app, t).resolve(Signup);
  t.not(signup, app.resolve(Signup));
  t.not(signup.notifier.mailer, app.resolve(Mailer));
  t.deepEqual([signup.notifier.mailer.name, signup.greeting], ["smtp", "hello"]);
  t.is(testContainer(app, t, { settings: { greeting: "hi" } }).resolve(Signup).greeting, "hi");
});

for (const name of ["first", "second", "third"]) {
  test(`an override reaches every dependent, and neither the app nor other tests: ${name}`, async (t) => {
    const container = testContainer(app, t).override(Mailer, { useValue: { name } });
    await new Promise((resolve) => setImmediate(resolve));
    const { notifier, mailers } = container.createScope().resolve(Signup);
    t.deepEqual([notifier.mailer, mailers], [{ name }, [{ name }]]);
    t.is(app.resolve(Signup).notifier.mailer.name, "smtp");
  });
}

test("a late override rebuilds dependents, keeps other beans, and all are disposed", async (t) => {
  @Bean()
  class Unrelated {}
  const container = testContainer(app);
  container.register("via", { useFactory: (c) => c.resolve(Mailer).name, scope: "singleton" });
  const [before, unrelated] = [container.resolve(Signup), container.resolve(Unrelated)];
  container.resolve("via");
  container.override(Mailer, { useValue: { name: "late" } });
  const after = container.resolve(Signup);
  t.deepEqual([after.notifier.mailer.name, container.resolve("via")], ["late", "late"]);
  t.is(container.resolve(Unrelated), unrelated);
  await container.dispose();
  t.deepEqual([before.closed, after.closed], [1, 1]);
});

test("an override keeps the scope of what it replaces", (t) => {
  class Outbox extends Mailer {
    name = "outbox";
  }
  const container = testContainer(app, t).override(Mailer, { useClass: Outbox });
  t.is(container.resolve(Signup).notifier.mailer, container.resolve(Mailer));
});

test("an overridden bean is not started, and a bad override changes nothing", async (t) => {
  const useFactory = () => t.fail("The real database was opened.");
  const container = testContainer(
    new Container().register("db", { useFactory, scope: "singleton" }),
    t,
  );
  container.override("db", { useValue: "fake" });
  fails(t, () => container.override("db", { usevalue: 1 } as any), "INVALID_PROVIDER");
  await container.start();
  t.deepEqual(container.resolveAll("db"), ["fake"]);
});

test("the context of AVA, node:test or Vitest disposes it, but not the app's values", async (t) => {
  const dispose = () => t.fail("The application's value was disposed.");
  const owner = app.createScope().register("pool", { useValue: {}, dispose });
  for (const hook of ["teardown", "after", "onTestFinished"]) {
    let end;
    const container = testContainer(owner, { [hook]: (action) => (end = action) } as any);
    const signup = container.resolve(Signup);
    await end();
    t.is(signup.closed, 1);
    fails(t, () => container.resolve("pool"), "DISPOSED");
  }
});

test("tsyringe's singletons are fresh too, and can be overridden", (t) => {
  class Cache {}
  const parent = globalContainer.createChildContainer();
  parent.register(Cache, Cache, { lifecycle: Lifecycle.Singleton });
  parent.register("plugin", { useValue: "real" });
  const container = testContainer(new Container({ parent }), t);
  const cache = container.resolve(Cache);
  t.not(cache, parent.resolve(Cache));
  t.is(cache, container.resolve(Cache));
  t.deepEqual(container.override("plugin", { useValue: "fake" }).resolveAll("plugin"), ["fake"]);
});

test("what is no container or no context is refused", (t) => {
  fails(t, () => testContainer(t as any), "INVALID_VALUE", "testContainer(app, t)");
  fails(t, () => testContainer(app, {} as any), "INVALID_VALUE", "teardown");
});
