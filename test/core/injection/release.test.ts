import test from "ava";
import { Container, defineAnnotation, release } from "beanwire";
import { fails, rejects } from "../../support/failure.js";

/** An annotation whose members are its step. */
const Step = defineAnnotation("Step", { inject: { prepare: ({ members }) => members } });

const Open = defineAnnotation("Open", {
  inject: {
    prepare:
      ({ name }) =>
      (host) => {
        host.log.push(`open ${name}`);
        return () => host.log.push(`close ${name}`);
      },
  },
});

class Files {
  log = [];
  @Open() a;
  @Open() b;
}

const OPENED = ["open a", "open b"];
const CLOSED = ["close b", "close a"];

const failure = new Error("disk full");
function fail() {
  throw failure;
}

test("release runs the undos last first, once, and for that host alone", (t) => {
  const container = new Container();
  const [host, other] = [container.create(Files), container.create(Files)];
  t.is(release(host), undefined);
  release(host);
  t.deepEqual(host.log, [...OPENED, ...CLOSED]);
  t.deepEqual(other.log, OPENED);
});

test("releasing an object that was never injected undoes nothing", (t) => {
  const host = new Files();
  release(host);
  t.deepEqual(host.log, []);
});

test("injecting again first undoes the earlier injection", (t) => {
  const container = new Container();
  const { log } = container.inject(container.create(Files));
  t.deepEqual(log, [...OPENED, ...CLOSED, ...OPENED]);
});

test("an aborted signal releases the host", (t) => {
  const controller = new AbortController();
  const { log } = new Container().create(Files, { signal: controller.signal });
  t.deepEqual(log, OPENED);
  controller.abort();
  t.deepEqual(log, [...OPENED, ...CLOSED]);
});

test("the signal of an earlier injection does not release a later one", (t) => {
  const controller = new AbortController();
  const container = new Container();
  const host = container.inject(container.create(Files, { signal: controller.signal }));
  controller.abort();
  t.deepEqual(host.log, [...OPENED, ...CLOSED, ...OPENED]);
});

test("a step's clear runs on release", (t) => {
  class Host {
    @Step({ needs: [{ token: "name" }], clear: (host) => void (host.name = "cleared") }) name;
  }
  const host = new Container().register("name", { useValue: "ada" }).create(Host);
  t.is(host.name, "ada");
  release(host);
  t.is(host.name, "cleared");
});

test("a step that throws undoes the earlier steps, and the later ones never run", (t) => {
  class Broken extends Files {
    @Step({ run: fail }) c;
    @Open() d;
  }
  const host = new Broken();
  const error = fails(t, () => new Container().inject(host), "INJECTION_FAILED", "Broken.c");
  t.is(error.cause, failure);
  release(host);
  t.deepEqual(host.log, [...OPENED, ...CLOSED]);
});

test("an undo that throws while rolling back does not hide the first failure", (t) => {
  class Broken extends Files {
    @Step({ run: () => fail }) c;
    @Step({ run: () => JSON.parse("{") }) d;
  }
  const host = new Broken();
  const error = fails(t, () => new Container().inject(host), "INJECTION_FAILED", "Broken.d");
  t.true(error.cause instanceof SyntaxError);
  t.deepEqual(host.log, [...OPENED, ...CLOSED]);
});

test("release goes on past undos that throw, and reports them all", (t) => {
  class Stuck extends Files {
    @Step({ run: () => fail }) c;
    @Step({ run: () => fail }) d;
  }
  const host = new Container().create(Stuck);
  const { errors } = fails(t, () => release(host), "DISPOSE_FAILED", "Stuck.c", "Stuck.d");
  t.like(errors, [{ cause: failure }, { cause: failure }]);
  t.deepEqual(host.log, [...OPENED, ...CLOSED]);
});

test("release returns a promise for an async undo, which carries its failure", async (t) => {
  class Slow extends Files {
    @Step({ run: () => async () => fail() }) c;
  }
  const host = new Container().create(Slow);
  await rejects(t, release(host), "DISPOSE_FAILED", "Slow.c", "disk full");
  t.deepEqual(host.log, [...OPENED, ...CLOSED]);
});

test("an async step's undo is kept", async (t) => {
  class Host {
    @Step({ run: async (host) => () => (host.closed = true) }) closed;
  }
  const host = await new Container().resolveAsync(Host);
  release(host);
  t.true(host.closed);
});

test("disposing a container undoes the steps of its singletons", async (t) => {
  const container = new Container().register(Files, { useClass: Files, scope: "singleton" });
  const { log } = container.resolve(Files);
  await container.dispose();
  t.deepEqual(log, [...OPENED, ...CLOSED]);
});
