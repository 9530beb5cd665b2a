import test from "ava";
import { Container, defineAnnotation, token } from "beanwire";
import { bind } from "beanwire/view";
import { Window } from "happy-dom";
import { fails } from "../../support/failure.js";

const Constant = defineAnnotation("Constant", {
  inject: {
    prepare:
      ({ assign, members }) =>
      (host) =>
        assign(host, members.value),
  },
});

/** An annotation whose members are its step. */
const Step = defineAnnotation("Step", { inject: { prepare: ({ members }) => members } });

test("a user's injector fills fields, accessors, setters and setter methods", (t) => {
  const key = Symbol("key");
  class Host {
    calls = [];
    @Constant(1) private readonly field!: number;
    @Constant(2) [key] = 0;
    @Constant(3) accessor stored;
    @Constant(4) set size(size) {
      this.calls.push(size);
    }
    @Constant(5) setName(name) {
      this.calls.push(name);
    }
  }
  const host = new Container().create(Host);
  t.deepEqual([host.field, host[key], host.stored, host.calls], [1, 2, 3, [4, 5]]);
});

test("resolve, create, inject and bind all run a user's injector", (t) => {
  class Host {
    @Constant(7) field;
  }
  const container = new Container();
  const bound = new Host();
  bind(bound, new Window().document);
  const hosts = [container.resolve(Host), container.create(Host), container.inject(new Host())];
  t.deepEqual(
    [...hosts, bound].map(({ field }) => field),
    [7, 7, 7, 7],
  );
  t.is(new Host().field, undefined);
});

test("an injector is prepared once per injection point, and run once per host", (t) => {
  const prepared = [];
  const ran = [];
  const Count = defineAnnotation("Count", {
    inject: {
      prepare({ name }) {
        prepared.push(name);
        return () => void ran.push(name);
      },
    },
  });
  class Host {
    @Count() a;
    @Count() b;
  }
  t.deepEqual(prepared, []);
  for (const container of [new Container(), new Container()]) container.create(Host);
  t.deepEqual(prepared, ["a", "b"]);
  t.deepEqual(ran, ["a", "b", "a", "b"]);
});

test("an injection point describes its element, as a member of the class being injected", (t) => {
  const points = [];
  const Look = defineAnnotation("Look", {
    defaults: { depth: 1 },
    inject: {
      prepare({ owner, kind, name, label, members }) {
        points.push({ owner, kind, name, label, members });
        return () => {};
      },
    },
  });
  class Base {
    @Look({ depth: 2 }) run() {}
  }
  @Look()
  class Leaf extends Base {}
  new Container().create(Leaf);
  t.deepEqual(points, [
    { owner: Leaf, kind: "method", name: "run", label: "Leaf.run", members: { depth: 2 } },
    { owner: Leaf, kind: "class", name: undefined, label: "Leaf", members: { depth: 1 } },
  ]);
});

test("call passes arguments to the method and returns its result", (t) => {
  const Call = defineAnnotation("Call", {
    inject: { prepare: (point) => (host) => void (host.result = point.call(host, [2, 3])) },
  });
  class Host {
    factor = 10;
    @Call() add(a, b) {
      return (a + b) * this.factor;
    }
  }
  t.is(new Container().create(Host).result, 50);
});

test("a step sees the root and can resolve from the container", (t) => {
  const root = new Window().document.body;
  class Host {
    @Step({ run: (host, { root, container }) => void (host.seen = [root, container.resolve("n")]) })
    seen;
  }
  const { seen } = new Container().register("n", { useValue: 4 }).create(Host, { root });
  t.is(seen[0], root);
  t.is(seen[1], 4);
});

test("a step's needs are answered in order: beans, lists, providers and settings", (t) => {
  const NAME = token("NAME");
  const needs = [
    { token: NAME },
    { token: NAME, all: true },
    { token: "absent", optional: true },
    { setting: "db.port", type: Number },
    { setting: "db.host", default: "localhost" },
    { token: NAME, deferred: true },
  ];
  class Host {
    @Step({ needs, run: (host, _, values) => void (host.values = [...values]) }) values;
  }
  const { values } = new Container({ settings: { db: { port: "5432" } } })
    .register(NAME, { useValue: "ada" })
    .register(NAME, { useValue: "grace" })
    .create(Host);
  t.is(values.pop()(), "grace");
  t.deepEqual(values, ["grace", ["ada", "grace"], undefined, 5432, "localhost"]);
});

test("a step with no run hands its needs to the member", (t) => {
  class Host {
    @Step({ needs: [{ token: "a" }] }) field;
    @Step({ needs: [{ token: "a" }, { token: "b" }] }) connect(...args) {
      this.args = args;
    }
  }
  const container = new Container().register("a", { useValue: 1 }).register("b", { useValue: 2 });
  const host = container.create(Host);
  t.deepEqual([host.field, host.args], [1, [1, 2]]);
});

test("validate checks a user's needs without running the step", (t) => {
  class Host {
    @Step({ needs: [{ token: "mailer" }], run: () => t.fail() }) mailer;
  }
  const { errors } = t.throws(() => new Container().register(Host).validate());
  t.like(errors, [{ code: "MISSING_BEAN", path: ["Host.mailer"] }]);
});

test("with no container, a need that has no fallback is a missing bean", (t) => {
  class Host {
    @Step({ needs: [{ token: "mailer" }] }) mailer;
  }
  fails(t, () => bind(new Host(), new Window().document), "MISSING_BEAN", "Host.mailer");
});

test("resolveAsync waits for a step that returns a promise before it runs the next", async (t) => {
  async function load(host) {
    await new Promise(setImmediate);
    host.text = "loaded";
  }
  class Host {
    @Step({ run: load }) text;
    @Step({ run: (host) => void (host.copy = host.text) }) copy;
  }
  t.is((await new Container().resolveAsync(Host)).copy, "loaded");
});

test("an annotation that is hidden from reflection still injects", (t) => {
  const Hidden = defineAnnotation("Hidden", {
    retention: "class",
    inject: { prepare: (point) => (host) => point.assign(host, "set") },
  });
  class Host {
    @Hidden() field;
  }
  t.is(new Container().create(Host).field, "set");
});

test("an injector with an unknown phase is refused", (t) => {
  const use = () => {
    const Late = defineAnnotation("Late", { inject: { phase: "view", prepare: () => () => {} } });
    class Host {
      @Late() field;
    }
    new Container().create(Host);
  };
  fails(t, use, "INVALID_ANNOTATION", "@Late", "views");
});

test("what prepare throws is reported with the member and the cause", (t) => {
  const cause = new RangeError("no such column");
  const Column = defineAnnotation("Column", {
    inject: {
      prepare() {
        throw cause;
      },
    },
  });
  class Host {
    @Column() field;
  }
  const error = fails(t, () => new Container().create(Host), "INJECTION_FAILED", "Host.field");
  t.is(error.cause, cause);
});
