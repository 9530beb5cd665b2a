// Containers and hosts inside the reactive state of Vue and MobX.
import test from "ava";
import { Bean, Container, Inject, PreDestroy, release } from "beanwire";
import { makeAutoObservable, observable } from "mobx";
import { reactive, readonly, ref, toRaw, watchEffect } from "vue";
import { fails } from "../support/failure.js";

@Bean()
class Clock {}

@Bean()
class Socket {
  closed = 0;
  @Inject(Clock) clock;
  @PreDestroy() close() {
    this.closed++;
  }
}

const states: Record<string, (value) => any> = {
  "a Vue ref": (value) => ref(value).value,
  "Vue's readonly state": (value) => readonly(reactive({ value })).value,
  "MobX's observable state": (value) => observable({ value }).value,
};

for (const [state, within] of Object.entries(states)) {
  test(`a container in ${state} gives the same beans, and disposes them`, async (t) => {
    const plain = new Container();
    const container = within(plain);
    const socket = container.resolve(Socket);
    const others = [plain, container, container.createScope(), within(plain.tsyringe)];
    for (const other of others) t.is(other.resolve(Socket), socket);
    await container.dispose();
    t.is(socket.closed, 1);
  });

  test(`a host in ${state} is released once, through that or directly`, (t) => {
    const socket = new Container().create(Socket);
    release(within(socket));
    t.is(socket.closed, 1);
    release(socket);
    t.is(socket.closed, 1);
  });
}

test("a reactive host is injected through its proxy, and is one host with its object", (t) => {
  const socket = reactive(new Socket());
  const seen = [];
  watchEffect(() => seen.push([!!socket.clock, socket.closed]), { flush: "sync" });
  const container = new Container();
  container.inject(socket);
  container.inject(toRaw(socket));
  t.deepEqual(seen, [
    [false, 0],
    [true, 0],
    [true, 1],
  ]);
  release(socket);
  t.is(socket.closed, 2);
});

test("a bean that a factory makes reactive is disposed once", async (t) => {
  const container = new Container()
    .register("made", { useFactory: (c) => reactive(c.create(Socket)), scope: "singleton" })
    .register("wrapped", { useFactory: (c) => reactive(c.resolve(Socket)), scope: "singleton" });
  const sockets = [container.resolve<Socket>("made"), container.resolve<Socket>("wrapped")];
  await container.dispose();
  t.deepEqual(
    sockets.map(({ closed }) => closed),
    [1, 1],
  );
});

test("a lazy member is resolved once, whether its host became reactive before or after", (t) => {
  let made = 0;
  class Store {
    @Inject("job", { lazy: true }) job;
    @Inject("job", { lazy: true }) replaced;
  }
  const container = new Container().register("job", { useFactory: () => ++made });
  for (const store of [
    container.inject(reactive(new Store())),
    reactive(container.create(Store)),
  ]) {
    made = 0;
    t.deepEqual([store.job, store.job, toRaw(store).job], [1, 1, 1]);
    store.replaced = "own";
    t.is(store.replaced, "own");
  }
});

test("a MobX store is injected and disposed", async (t) => {
  @Bean()
  class Store {
    closed = 0;
    @Inject(Clock) clock = undefined;
    constructor() {
      makeAutoObservable(this);
    }
    @PreDestroy() dispose() {
      this.closed++;
    }
  }
  const container = new Container();
  const store = container.resolve(Store);
  t.is(store.clock, container.resolve(Clock));
  await container.dispose();
  t.is(store.closed, 1);
});

test("a failed injection leaves a MobX store as it was", (t) => {
  class Store {
    @Inject(Clock) clock = "before";
    @Inject("missing") missing = undefined;
    constructor() {
      makeAutoObservable(this);
    }
  }
  const store = new Store();
  fails(t, () => new Container().inject(store), "MISSING_BEAN");
  t.is(store.clock, "before");
});

test("a lazy member that MobX observes is refused by name, and works once MobX leaves it", (t) => {
  class Store {
    @Inject(Clock, { lazy: true }) clock = undefined;
    constructor(overrides = {}) {
      makeAutoObservable(this, overrides);
    }
  }
  const container = new Container();
  fails(
    t,
    () => container.inject(new Store()),
    "INVALID_ANNOTATION",
    "clock cannot be lazy",
    "observable",
  );
  t.is(container.inject(new Store({ clock: false })).clock, container.resolve(Clock));
});
