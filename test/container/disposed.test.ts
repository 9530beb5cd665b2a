import test from "ava";
import { Bean, Container, Inject, createBean, providerOf, ref } from "beanwire";
import { fails } from "../support/failure.js";

test("beans that were handed out before, by any route, are refused after dispose", async (t) => {
  @Bean()
  class Clock {}
  class Host {
    @Inject("name", { lazy: true }) name;
    @Inject(providerOf(Clock)) clock;
  }
  class Filled {
    name = "";
  }
  const app = new Container().register("name", { useValue: "ada" });
  const scope = app.createScope().register("user", { useValue: "grace" });
  const { tsyringe } = app;
  const [host, unread] = [app.create(Host), app.create(Host)];
  const calls = [
    () => app.resolve("name"),
    () => app.resolve(Clock),
    () => app.resolveAll("nothing"),
    () => app.create(Host),
    () => scope.resolve("user"),
    () => scope.resolve(Clock),
    () => host.clock(),
    () => tsyringe.resolve("name"),
    () => createBean(Filled, { name: ref("name") }, { container: app }),
  ];
  // From the second call on, a container takes a shorter way.
  for (const call of [...calls, ...calls, ...calls]) call();
  await app.dispose();
  for (const call of [...calls, () => unread.name]) fails(t, call, "DISPOSED");
});
