import test from "ava";
import { Container, Inject, PostConstruct, PreDestroy } from "beanwire";
import { fails } from "../support/failure.js";

const tick = () => new Promise((resolve) => setImmediate(resolve));
const reject = (message) => tick().then(() => Promise.reject(new Error(message)));

class Flaky {
  @PreDestroy() flush() {
    return reject("flush failed");
  }
}

class Brittle {
  @PreDestroy() flush() {
    throw new Error("flush failed");
  }
}

function abort(container, type) {
  const controller = new AbortController();
  container.create(type, { signal: controller.signal });
  controller.abort();
}

const refused = (t, container, token) => fails(t, () => container.resolve(token), "ASYNC_BEAN");

const routes = {
  "an async @PreDestroy after an abort": (t, c) => abort(c, Flaky),
  "a @PreDestroy that throws after an abort": (t, c) => abort(c, Brittle),
  "a @PreDestroy after a signal that had aborted": (t, c) =>
    c.create(Brittle, { signal: AbortSignal.abort() }),
  "a @PreDestroy before a second inject": (t, c) => c.inject(c.inject(new Flaky())),
  "a @PreDestroy of a failed injection's part": (t, c) => {
    class Host {
      @Inject(Flaky) part!: Flaky;
      @Inject("missing") missing: unknown;
    }
    fails(t, () => c.resolve(Host), "MISSING_BEAN");
  },
  "a transient factory that resolve gave up": (t, c) =>
    refused(t, c.register("x", { useFactory: () => reject("flush failed") }), "x"),
  "a singleton that resolve gave up": (t, c) =>
    refused(
      t,
      c.register("x", { useFactory: () => reject("flush failed"), scope: "singleton" }),
      "x",
    ),
  "a @PostConstruct that resolve gave up": (t, c) => {
    class Host {
      @PostConstruct() open() {
        return reject("flush failed");
      }
    }
    refused(t, c, Host);
  },
  "an async method that is injected": (t, c) => {
    class Host {
      @Inject(Container) async consume(container: Container) {
        await reject("flush failed");
      }
    }
    c.resolve(Host);
  },
};

for (const [name, provoke] of Object.entries(routes)) {
  test(`onError gets the failure of ${name}, once`, async (t) => {
    const errors: any[] = [];
    provoke(t, new Container({ onError: (error) => errors.push(error) }));
    await tick().then(tick).then(tick);
    t.is(errors.length, 1);
    t.is(errors[0].name, "BeanwireError");
    t.regex(errors[0].message, /threw: flush failed/);
  });
}

test("a failure that a caller receives does not go to onError", async (t) => {
  const container = new Container({ onError: (error) => t.fail(error.message) });
  container.register("x", { useFactory: () => reject("down"), scope: "singleton" });
  refused(t, container, "x");
  await t.throwsAsync(container.resolveAsync("x"), { message: /down/ });
});

test.serial("without onError, or if it throws, the failure is logged", async (t) => {
  const logged: any[] = [];
  const { error } = console;
  console.error = (thrown) => logged.push(thrown.message);
  t.teardown(() => void (console.error = error));
  abort(new Container(), Brittle);
  abort(new Container({ onError: () => JSON.parse("{") }), Brittle);
  await tick();
  t.is(logged.length, 2);
  t.regex(logged[0], /Brittle.flush threw: flush failed/);
  t.regex(logged[1], /JSON/);
});
