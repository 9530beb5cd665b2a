import test from "ava";
import { Bean, Container, Inject, Module, Provides } from "beanwire";
import { testContainer } from "beanwire/testing";
import { container as globalContainer } from "tsyringe";
import { fails } from "../support/failure.js";

abstract class Transport {
  abstract name: string;
}

@Bean({ as: Transport, fallback: true })
class LogTransport implements Transport {
  name = "log";
}

@Bean({ as: Transport })
class SmtpTransport implements Transport {
  name = "smtp";
}

class Sender {
  @Inject(Transport) transport!: Transport;
}

/** What `resolve`, an injection that is linked by then, and `resolveAll` give. */
function seenBy(container: Container) {
  for (let turn = 0; turn < 2; turn++) container.resolve(Sender);
  const all = container.resolveAll(Transport).map(({ name }) => name);
  return [container.resolve(Transport).name, container.resolve(Sender).transport.name, all];
}

const only = (name) => [name, name, [name]];

test("a fallback counts while it is alone, in whichever order the other comes", async (t) => {
  const app = new Container().register(LogTransport);
  t.deepEqual(seenBy(app), only("log"));
  t.deepEqual(seenBy(app.register(SmtpTransport)), only("smtp"));
  await app.unregister(SmtpTransport);
  t.deepEqual(seenBy(app), only("log"));
  t.deepEqual(seenBy(new Container().register(SmtpTransport).register(LogTransport)), only("smtp"));
});

test("unused, it is not validated, drawn, started or listed", async (t) => {
  @Bean({ as: Transport, fallback: true })
  class Broken implements Transport {
    name = "broken";
    @Inject("missing") missing!: string;
  }
  const app = new Container().register("missing", { fromScope: true }).register(Broken);
  fails(t, () => app.validate(), "SCOPE_MISMATCH");
  await app.register(SmtpTransport).start();
  t.false(app.graph().beans.some(({ name }) => name === "Broken"));
  t.deepEqual(app.resolveAll(Broken), []);
});

test("providers and @Provides can be fallbacks, of which the last wins", (t) => {
  @Module()
  class Library {
    @Provides("retries", { fallback: true }) retries() {
      return 3;
    }
  }
  const app = new Container().register("retries", { useValue: 1, fallback: true }).install(Library);
  t.is(app.resolve("retries"), 3);
  const own = new Container().register("retries", { useValue: 5 }).install(Library);
  own.register("retries", { useFactory: () => 7, fallback: true });
  t.deepEqual([own.resolve("retries"), own.resolveAll("retries")], [5, [5]]);
});

test("a registration in a scope, a parent or tsyringe counts as another", (t) => {
  const app = new Container().register(LogTransport);
  const scope = app.createScope().register(Transport, { useValue: { name: "scope" } });
  t.deepEqual([seenBy(scope), seenBy(app)], [only("scope"), only("log")]);
  const child = new Container().register(SmtpTransport).createScope();
  child.register(Transport, { useValue: { name: "child" }, fallback: true });
  t.deepEqual(seenBy(child), only("smtp"));
  const parent = globalContainer.createChildContainer();
  parent.register(Transport as any, { useValue: { name: "tsyringe" } });
  t.deepEqual(seenBy(new Container({ parent }).register(LogTransport)), only("tsyringe"));
});

test("a wrapper wraps it, and its own class still gives that one instance", (t) => {
  @Bean({ as: Transport })
  class Retrying implements Transport {
    name = "retrying";
    @Inject(Transport) inner!: Transport;
  }
  const app = new Container({ strict: true }).register(Retrying).register(LogTransport);
  t.is(app.resolve(Retrying).inner, app.resolve(LogTransport));
  t.deepEqual(app.resolveAll(Transport), [app.resolve(Retrying)]);
});

test("with several tokens, it answers to those that have no other", (t) => {
  @Bean({ as: ["reader", "writer"], fallback: true })
  class Memory {}
  const app = new Container().register(Memory).register("writer", { useValue: "disk" });
  t.deepEqual([app.resolveAll("reader"), app.resolveAll("writer")], [[new Memory()], ["disk"]]);
});

test("in a test's container it is a fallback still, and gives way to an override", (t) => {
  const app = new Container().register(SmtpTransport).register(LogTransport);
  t.deepEqual(seenBy(testContainer(app, t)), only("smtp"));
  const copy = testContainer(new Container().register(LogTransport), t);
  copy.override(Transport, { useValue: { name: "fake" } });
  t.deepEqual(
    copy.graph().beans.map(({ name }) => name),
    ["Transport"],
  );
});
