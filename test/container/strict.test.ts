import test from "ava";
import { Bean, Container, Inject, createBean, factoryOf, providerOf, ref } from "beanwire";
import { testContainer } from "beanwire/testing";
import { fails, rejects } from "../support/failure.js";

class Plain {}
@Bean()
class Singleton {}

test("a strict container refuses an unregistered class, however it is asked for", async (t) => {
  for (const Wanted of [Plain, Singleton]) {
    class Eager {
      @Inject(Wanted) bean;
    }
    class Late {
      @Inject(Wanted, { lazy: true }) bean;
    }
    class Provided {
      @Inject(providerOf(Wanted)) get;
    }
    class Filled {
      bean = null;
    }
    const app = new Container({ strict: true })
      .register("alias", { useToken: Wanted })
      .register("args", { useFactory: (bean) => bean, args: [Wanted] })
      .register("factory", { useFactory: (c) => c.resolve(Wanted) });
    const attempts = [
      ...[Wanted, "alias", "args", "factory"].map((token) => () => app.resolve(token)),
      () => app.createScope().resolve(Wanted),
      () => testContainer(app).resolve(Wanted),
      () => app.create(Eager),
      () => app.create(Late).bean,
      () => app.create(Provided).get(),
      () => createBean(Filled, { bean: ref(Wanted) }, { container: app }),
    ];
    for (const attempt of attempts) fails(t, attempt, "MISSING_BEAN");
    await rejects(t, app.resolveAsync(Wanted), "MISSING_BEAN");
    t.deepEqual([app.has(Wanted), app.resolveAll(Wanted)], [false, []]);
  }
});

test("create and factoryOf still build the class that they name", (t) => {
  class Maker {
    @Inject(factoryOf(Plain)) make;
  }
  t.true(new Container({ strict: true }).create(Maker).make() instanceof Plain);
});
