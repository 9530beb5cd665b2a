import test from "ava";
import { Container, Inject, defineValue, factoryOf, ref } from "beanwire";
import { fails } from "../support/failure.js";

class Session {}
class Repo {
  @Inject(Session) session;
}
const InjectRepo = defineValue("InjectRepo", { type: Repo });

const routes = {
  all: () => Inject(Session, { all: true }),
  "an optional lazy member": () => Inject(Session, { optional: true, lazy: true }),
  "an owned transient": () => Inject(Repo, { owned: true }),
  factoryOf: () => Inject(factoryOf(Repo)),
  "a value decorator's bean": () => InjectRepo({}),
  ref: () => InjectRepo({ session: ref(Session) }),
};

for (const [route, Needing] of Object.entries(routes)) {
  test(`validate and resolve refuse a singleton that needs a scoped bean through ${route}`, (t) => {
    class Cache {
      @Needing() member;
    }
    const app = new Container()
      .register(Session, { scope: "scoped" })
      .register(Cache, { scope: "singleton" });
    fails(t, () => app.validate(), "SCOPE_MISMATCH");
    fails(t, () => app.createScope().resolve(Cache), "SCOPE_MISMATCH");
  });
}
