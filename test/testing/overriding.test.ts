import { setImmediate as tick } from "node:timers/promises";
import test from "ava";
import {
  Bean,
  Container,
  Inject,
  Module,
  PostConstruct,
  PostStart,
  PreDestroy,
  PreStop,
  Provides,
  defineAnnotation,
} from "beanwire";
import { testContainer } from "beanwire/testing";
import { warningsOf } from "../core/annotation/warnings.js";
import { fails, rejects } from "../support/failure.js";

const namesIn = (container: Container) => container.graph().beans.map(({ name }) => name);

test("the replaced bean and its dependents stop listening before override returns", (t) => {
  const listeners = new Set<{ hear(): string }>();
  class Listener {
    hear() {
      return "";
    }
    @PostConstruct() listen() {
      listeners.add(this);
    }
    @PreDestroy() leave() {
      listeners.delete(this);
    }
  }
  @Bean()
  class Mailer extends Listener {
    override hear() {
      return "real";
    }
  }
  @Bean()
  class Welcome extends Listener {
    @Inject(Mailer) mailer!: Mailer;
    override hear() {
      return `welcome by ${this.mailer.hear()}`;
    }
  }
  const container = testContainer(undefined, t);
  container.resolve(Welcome);
  container.override(Mailer, { useValue: { hear: () => "fake" } as Mailer }).resolve(Welcome);
  t.deepEqual(
    [...listeners].map((one) => one.hear()),
    ["welcome by fake"],
  );
});

test("start waits until the replaced beans have stopped, dependents first", async (t) => {
  const log: string[] = [];
  @Bean()
  class Server {
    @Inject("db") db!: string;
    @Inject("cache") cache!: string;
    @PostStart() listen() {
      log.push(`listen with ${this.db}`);
    }
    @PreStop() async close() {
      await tick();
      log.push("closed");
    }
  }
  const app = new Container().register(Server);
  for (const name of ["db", "cache"]) {
    const dispose = () => log.push(`end ${name}`);
    app.register(name, { useFactory: () => "real", scope: "singleton", dispose });
  }
  const container = testContainer(app, t);
  await container.start();
  await container.override("db", { useValue: "fake" }).override("cache", { useValue: "" }).start();
  t.deepEqual(log, ["listen with real", "closed", "end db", "end cache", "listen with fake"]);
});

test("a fake can pass calls on to the bean that it replaces, which stops listening", async (t) => {
  const events: string[] = [];
  const Listens = defineAnnotation("Listens", {
    inject: { prepare: () => () => () => events.push("deaf") },
  });
  @Bean()
  class Store {
    @Listens() find() {
      events.push("find");
    }
    @PreDestroy() close() {
      events.push("close");
    }
  }
  const container = testContainer();
  const real = container.resolve(Store);
  container.override(Store, { useValue: { find: () => real.find() } as Store });
  container.resolve(Store).find();
  await container.dispose();
  t.deepEqual(events, ["deaf", "find", "close"]);
});

test("a bean that is made its own override stays open, and failures reach dispose", async (t) => {
  @Bean()
  class Pool {
    isOpen = true;
    @PreDestroy() close() {
      this.isOpen = false;
      throw new Error("Busy.");
    }
  }
  const [kept, replaced] = [testContainer(), testContainer()];
  const pools = [kept.resolve(Pool), replaced.resolve(Pool)];
  kept.override(Pool, { useValue: pools[0] });
  replaced.override(Pool, { useValue: new Pool() });
  await Promise.all([kept.start(), replaced.start()]);
  t.deepEqual(
    pools.map(({ isOpen }) => isOpen),
    [true, false],
  );
  for (const container of [kept, replaced]) {
    await rejects(t, container.dispose(), "DISPOSE_FAILED", "Pool.close threw: Busy.");
  }
});

@Bean()
class Clock {}
@Module({ beans: [Clock] })
class Shared {}

@Bean()
class CardClient {}
@Module({ beans: [CardClient] })
class Cards {}

@Bean({ as: "gateway" })
class CardGateway {}
@Bean({ as: "gateway" })
class FakeGateway {}

@Module({ imports: [Shared, Cards], beans: [CardGateway] })
class Payments {
  @Provides("fee") fee() {
    return 3;
  }
}

@Module({ beans: [FakeGateway] })
class FakePayments {}

@Bean()
class Checkout {
  @Inject("gateway") gateway!: object;
}
@Module({ imports: [Payments, Shared], beans: [Checkout] })
class Shop {}

test("overriding a module replaces all that only it has brought", async (t) => {
  const app = new Container().install(Shop);
  const container = testContainer(app, t, { settings: {} });
  await container.start();
  container.override(Payments, { useClass: FakePayments }).install(Payments);
  t.true(container.resolve(Checkout).gateway instanceof FakeGateway);
  t.deepEqual(namesIn(container).sort(), [
    ...["Checkout", "Clock", "FakeGateway", "FakePayments", "Payments", "Shared", "Shop"],
    "gateway",
  ]);
  t.true(app.resolve("gateway") instanceof CardGateway);
});

test("a fake module may import the real one, and a wrong one changes nothing", (t) => {
  @Module({ imports: [Payments], beans: [FakeGateway] })
  class MostlyReal {}
  @Module({ beans: [undefined as any] })
  class Wrong {}
  const container = testContainer(new Container().install(Shop), t);
  const before = namesIn(container);
  fails(t, () => container.override<object>(Payments, { useClass: Wrong }), "INVALID_ANNOTATION");
  t.deepEqual(namesIn(container), before);
  container.resolve(Checkout);
  container.override<object>(Payments, { useClass: MostlyReal });
  t.true(container.resolve(Checkout).gateway instanceof FakeGateway);
  t.is(container.resolve("fee"), 3);
});

test("a subclass or value replaces a module's methods, and a value is warned of", (t) => {
  class Free extends Payments {
    override fee() {
      return 0;
    }
  }
  const container = testContainer(new Container().install(Payments), t);
  const warnings = warningsOf(() => {
    t.is(container.override(Payments, { useClass: Free }).resolve("fee"), 0);
    t.is(container.override(Payments, { useValue: { fee: () => 1 } }).resolve("fee"), 1);
  });
  t.deepEqual(warnings, [
    "The override of Payments keeps the module's real beans and imports. " +
      "To replace them, give another @Module as useClass.",
  ]);
});

test("start warns that it builds the real class behind an overridden token", async (t) => {
  const app = new Container().register(CardGateway);
  const wrapping = { useFactory: (real) => ({ real }), args: [CardGateway] } as const;
  const warningsWith = (provider) =>
    warningsOf(() =>
      testContainer(app, t)
        .override("gateway", provider)
        .start()
        .catch(() => {}),
    );
  t.deepEqual(warningsWith(wrapping), []);
  t.deepEqual(warningsWith({ useValue: {} }), [
    'start() builds the real CardGateway, although "gateway" is overridden. ' +
      "Override the class instead.",
  ]);
});
